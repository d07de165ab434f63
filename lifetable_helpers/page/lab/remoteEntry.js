// What JupyterLab expects of a prebuilt extension, written out so that the kit needs no JavaScript build.
// JupyterLab hands over the modules that it shares, and then asks for the extension's plugins.
{
  const folder = document.currentScript.src;
  let shared;
  (window._JUPYTERLAB ??= {}).lifetable = {
    init(modules) {
      shared = modules;
    },
    async get() {
      const [notebooks] = Object.values(shared["@jupyterlab/notebook"]);
      const [{ plugins }, make] = await Promise.all([import(new URL("plugin.js", folder)), notebooks.get()]);
      const extension = { __esModule: true, default: await plugins(make()) };
      return () => extension;
    },
  };
}
