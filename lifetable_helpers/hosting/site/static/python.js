// Starts Python for a notebook. JupyterLite calls this in place of Pyodide's own loader, in a worker.

const FIRST = ["piplite", "pyodide-kernel", "lifetable-helpers"]; // with all that they depend on
const HOME = "/tmp/lifetable"; // within Python's own file system
const BYTECODE = `${HOME}/bytecode`;
const page = new BroadcastChannel("lifetable-python"); // page/site/site.js shows what is said here
let folder; // the address of the folder that holds this file
const beside = (name) => new URL(name, folder);

async function loadPyodide({ indexURL }) {
  try {
    folder = indexURL;
    importScripts(beside("pyodide.js")); // from here on, loadPyodide is Pyodide's own
    // These two keep their names in a newer site, so a copy in the browser's cache is checked first.
    const [lock, startup] = await Promise.all([latest("pyodide-lock.json"), latest("startup.py")]);
    const lockFileURL = URL.createObjectURL(new Blob([lock]));
    const env = { PYTHONPATH: HOME, PYTHONSTARTUP: `${HOME}/first.py`, PYTHONPYCACHEPREFIX: BYTECODE };
    admitToIPad();
    const python = await Promise.race([watchWasm(), self.loadPyodide({ indexURL, lockFileURL, packages: FIRST, env })]);
    const packages = JSON.parse(lock).packages;
    requireLoaded(python, packages, FIRST);
    python.FS.mkdirTree(BYTECODE);
    python.FS.writeFile(`${HOME}/lifetable_startup.py`, startup);
    python.FS.writeFile(env.PYTHONSTARTUP, "__import__('lifetable_startup').start()");
    python.registerJsModule("lifetable_site", {
      lock,
      fetch_now: fetchNow,
      link_library: (name) => linkLibrary(python, name),
      keep_bytecode: await restoreBytecode(python, lock).catch(() => undefined), // it only saves time
    });
    python.runPython("import importlib; importlib.invalidate_caches()");
    lookAfresh(python.FS);
    return python;
  } catch (error) {
    page.postMessage("failed");
    throw error;
  }
}

async function latest(name) {
  const response = await fetch(beside(name), { cache: "no-cache" });
  if (!response.ok) throw new Error(`${name} could not be fetched`);
  return response.text();
}

// Pyodide avoids a feature that crashes iPads, but an iPad calls itself a Mac, and a worker cannot tell them apart.
// So any Mac with Safari's engine says that it is an iPad. Python runs without that feature on either.
function admitToIPad() {
  if (navigator.platform === "MacIntel" && !/(Chrome|Firefox)\//.test(navigator.userAgent)) {
    Object.defineProperty(navigator, "platform", { value: "iPad" });
  }
}

// If its .wasm file cannot be used, Pyodide logs that and waits for ever. The promise given here fails instead.
// A browser also refuses that file if the host gives it the wrong type, so the type is put right.
function watchWasm() {
  const headers = { "Content-Type": "application/wasm" };
  const usual = WebAssembly.instantiateStreaming;
  return new Promise((_, fail) => {
    WebAssembly.instantiateStreaming = async (pending, imports) => {
      try {
        const response = await pending;
        const isTyped = response.headers.get("Content-Type") === headers["Content-Type"];
        // The browser keeps compiled code for the next visit only if it is given the response itself.
        return await usual(isTyped ? response : new Response(response.body, { headers }), imports);
      } catch (error) {
        fail(error);
        throw error;
      }
    };
  });
}

// Pyodide only logs a package that did not arrive.
function requireLoaded(python, packages, names) {
  for (const name of names) {
    const entry = packages[name.replaceAll("_", "-")];
    if (!python.loadedPackages[entry.name]) throw new Error(`${name} could not be fetched`);
    requireLoaded(python, packages, entry.depends);
  }
}

// An import cannot wait for a promise, but a worker may fetch without one. Gives nothing on failure.
function fetchNow(name) {
  const request = new XMLHttpRequest();
  request.open("GET", beside(name), false);
  request.responseType = "arraybuffer";
  page.postMessage("fetching");
  try {
    request.send();
    return request.status === 200 ? request.response : undefined;
  } catch {
    return undefined;
  } finally {
    page.postMessage("fetched");
  }
}

// Make a library of compiled code known by its bare name, which is how SciPy asks for OpenBLAS.
function linkLibrary(python, name) {
  const fs = { findObject: () => true, readFile: (file) => python.FS.readFile(`/usr/lib/${file}`) };
  python._module.loadDynamicLibrary(name, { global: true, nodelete: true, fs });
}

// Compiling the libraries takes much of a kernel's start, and every lesson has a kernel of its own.
// Unpack what an earlier kernel compiled. If there is none, return a function that keeps this kernel's.
async function restoreBytecode(python, lock) {
  const cache = await caches.open(`lifetable bytecode ${folder}`);
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(lock));
  const key = beside(`bytecode?${new Uint8Array(digest).join("")}`);
  const kept = await cache.match(key);
  if (kept) return python.unpackArchive(await kept.arrayBuffer(), "zip", { extractDir: BYTECODE });
  for (const old of await cache.keys()) await cache.delete(old);
  python.runPython("import sys; sys.dont_write_bytecode = False");
  return (zip) => void cache.put(key, new Response(zip.toJs())).catch(console.warn);
}

// Python's file system remembers each file that it has seen. If the student then deletes one in JupyterLab,
// JupyterLite never answers Python's next question about it, and the kernel hangs. So remember none of theirs.
function lookAfresh(FS) {
  const usual = FS.lookupNode;
  FS.lookupNode = (parent, name) => {
    if (parent.mount.mountpoint !== "/drive") return usual(parent, name);
    const node = FS.lookup(parent, name);
    FS.hashRemoveNode(node);
    return node;
  };
}
