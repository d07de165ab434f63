"""Time every slider in real JupyterLab, or on the site: `python benchmarks/sliders.py [--site] [EXPLORER...]`.

A move is timed in the browser, from an arrow key to the moment when the new picture is laid out. The floor is a slider
that only changes a label. Each move is paired with one of the floor's, so that the machine's load bears on both alike.
"""

import statistics
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "browser"))

from harness import running_lab
from site_harness import running_site

import lifetable_helpers as lt

MOVES, DRAGS = 30, 5
FLOOR = """import ipywidgets as widgets
import lifetable_helpers as lt
slider, label = widgets.IntSlider(50), widgets.HTML("50")
slider.observe(lambda change: setattr(label, "value", str(change.new)), "value")
widgets.VBox([slider, label])"""
INTERACT = """import matplotlib.pyplot as plt
@widgets.interact(power=(-1, 1, 0.02))
def draw(power=0):
    table = lt.survivorship_model(10**power)
    figure, (linear, log, risk) = plt.subplots(1, 3, figsize=(7.6, 3.1), layout="constrained")
    for ax, column in (linear, "lx"), (log, "lx"), (risk, "qx"):
        ax.plot(table.age, table[column])
        ax.set(xlabel="Age (% of lifespan)", ylabel=column, title=f"Type {lt.survivorship_type(table).kind}")
    log.set_yscale("log")
    plt.show()"""

# Press an arrow key, and return the milliseconds until the output has changed. It turns back at the end of the track,
# and after ten moves, since a sketched point that passes its neighbour changes nothing.
MOVE = """async handle => {
  const output = handle.closest('.jp-OutputArea');
  const moves = () => {
    const place = handle.parentElement.style.transform;
    handle.dispatchEvent(new KeyboardEvent('keydown', {key: handle.back ? 'ArrowLeft' : 'ArrowRight', bubbles: true}));
    return handle.parentElement.style.transform !== place;
  };
  await new Promise(done => setTimeout(done, 40 + 17 * Math.random()));
  return new Promise((done, fail) => {
    const laidOut = () => { output.getBoundingClientRect(); done(performance.now() - start) };
    const shown = output.querySelector('.lt-layer') ?? output.querySelector('.widget-html-content');
    const anything = {subtree: true, childList: true, characterData: true, attributeFilter: ['d']};
    if (shown) new MutationObserver((_, me) => { me.disconnect(); laidOut() }).observe(shown, anything);
    else output.addEventListener('load', laidOut, {capture: true, once: true});
    setTimeout(() => fail(new Error('the picture did not change')), 20000);
    handle.count = (handle.count ?? 0) + 1;
    if (handle.count % 10 === 0) handle.back = !handle.back;
    const start = performance.now();
    if (!moves()) { handle.back = !handle.back; moves() }
  });
}"""
# Drag right across the track, in 30 frames with a move in each, as a real mouse reports.
# Return the wait for the last picture, and the number of pictures that came after the release.
DRAG = """async (handle, to) => {
  const output = handle.closest('.jp-OutputArea'), track = handle.closest('.noUi-base').getBoundingClientRect();
  const from = handle.getBoundingClientRect().x + handle.offsetWidth / 2, end = track.x + to * track.width;
  const send = (kind, x) => handle.dispatchEvent(
    new MouseEvent(kind, {clientX: x, clientY: track.y, buttons: 1, bubbles: true}));
  const times = [];
  const watcher = new MutationObserver(() => times.push(performance.now()));
  const shown = output.querySelector('.lt-layer') ?? output.querySelector('.widget-html-content');
  watcher.observe(shown, {subtree: true, childList: true, characterData: true, attributeFilter: ['d']});
  send('mousedown', from);
  for (let i = 1; i <= 30; i++) {
    await new Promise(requestAnimationFrame);
    send('mousemove', from + (end - from) * i / 30);
  }
  send('mouseup', end);
  const released = performance.now();
  await new Promise(done => setTimeout(done, 800));
  watcher.disconnect();
  return [Math.max(times.at(-1) - released, 0), times.filter(time => time > released).length];
}"""


def paired(floor, handle, moves):
    """The median milliseconds of the floor and of a slider, moved in turn."""
    handle.evaluate("e => e.closest('.jp-Cell').scrollIntoView({block: 'end'})")
    times = [(floor.evaluate(MOVE), handle.evaluate(MOVE)) for _ in range(moves + 2)][2:]
    return [statistics.median(column) for column in zip(*times, strict=True)]


def main(names, running):
    print("| Explorer | Slider | Move to picture (ms) | Floor (ms) | Times the floor |\n|---|---|--:|--:|--:|")
    results = {}

    def measure(name, label, handle, moves=MOVES):
        base, time = paired(floor, handle, moves)
        results[name] = time
        print(f"| {name} | {label} | {time:.1f} | {base:.1f} | {time / base:.2f} |", flush=True)

    with running() as lab:
        notebook = lab.open(lab.write("timing.ipynb", FLOOR, "", ""), height=1000)
        floor = notebook.run(0).locator(".noUi-handle").element_handle()
        # Each explorer in turn takes the cell below the floor's, so that both are on the screen.
        calls = [f"{name}()" for name in sorted({*names, "survivorship"})]
        if "random_years" in names:
            calls.append("random_years(species='hudsonia')")
        for call in calls:
            name = call.removesuffix("()")
            output = notebook.type(1, f"lt.explore.{call}")
            output.locator(".lt-words").wait_for()
            for slider in output.locator(".widget-slider").all():
                handle = slider.locator(".noUi-handle").element_handle()
                measure(f"`{name}`", slider.locator(".widget-label").inner_text(), handle)
                if name == "survivorship":
                    drags = [
                        (*handle.evaluate(DRAG, to), handle.evaluate(MOVE), floor.evaluate(DRAG, to)[0])
                        for to in [0.1, 0.9] * DRAGS
                    ]
                    wait, late, redraw, least = (statistics.median(column) for column in zip(*drags, strict=True))
        output = notebook.type(1, INTERACT)
        output.locator("img").wait_for()
        measure("`interact`", "Survivorship, with pyplot", output.locator(".noUi-handle").element_handle(), 12)
        assert not notebook.errors(), notebook.errors()
    speed = results["`interact`"] / results["`survivorship`"]
    print(f"\nThe survivorship explorer is {speed:.1f} times as fast as `interact`.")
    print(f"After a fast drag its last picture comes {wait:.0f} ms after the release: {wait / redraw:.1f} redraws.")
    print(f"It draws {late:g} pictures in that time. The floor's label, dragged alike, takes {least:.0f} ms.")


if __name__ == "__main__":
    chosen = [word for word in sys.argv[1:] if word != "--site"]
    main(chosen or lt.explore.__all__, running_site if "--site" in sys.argv else running_lab)
