// Pick an entry of an explorer's table, by a click or by the arrow keys. The table is one stop for Tab.
const ARROWS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

// `pick` is given the entry's row and column, counted from 0 without the headings.
export function pickEntries(holder, pick) {
  function choose(cell) {
    if (!cell?.matches("td")) return;
    cell.focus();
    pick({ row: cell.parentElement.rowIndex - 1, column: cell.cellIndex - 1 });
  }

  holder.addEventListener("click", (click) => choose(click.target.closest("td")));
  holder.addEventListener("keydown", (press) => {
    const cell = press.target.closest("td");
    if (!cell || !(press.key in ARROWS)) return;
    press.preventDefault();
    const [down, across] = ARROWS[press.key];
    choose(cell.closest("table").rows[cell.parentElement.rowIndex + down]?.cells[cell.cellIndex + across]);
  });
}
