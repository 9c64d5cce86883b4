// Adds and removes the editor's rows at once. Waiting for the server would let the rows shift
// under someone who is typing. With no row to copy or to leave, the button goes to the server.
(() => {
  "use strict";
  const rowsIn = (editor) => [...editor.querySelectorAll(".entry")];

  function add(last) {
    const row = last.cloneNode(true);
    for (const input of row.querySelectorAll("input")) {
      input.value = "";
      input.ariaInvalid = null;
    }
    row.querySelector("select").value = last.querySelector("select").value;
    row.querySelector(".error").replaceChildren();
    last.after(row);
    return row.querySelector("input");
  }

  // The server knows a row, and sends its errors, by its place.
  function renumber(editor) {
    const rows = rowsIn(editor);
    for (const [index, row] of rows.entries()) {
      for (const element of [row, ...row.querySelectorAll("*")]) {
        for (const name of ["id", "aria-label", "aria-describedby"]) {
          const text = element.getAttribute(name);
          if (text) element.setAttribute(name, text.replace(/\d+/, index + 1));
        }
      }
      row.querySelector("[name=remove]").value = index + 1;
    }
    const isFull = rows.length >= Number(editor.dataset.maxRows);
    editor.querySelector("[name=add]").hidden = isFull;
    editor.querySelector("#rows-full").hidden = !isFull;
  }

  function edit(event) {
    const button = event.target.closest(".entries :is([name=add], [name=remove])");
    if (!button) return;
    const editor = button.closest(".entries");
    const rows = rowsIn(editor);
    const isAdding = button.name === "add";
    if (rows.length < (isAdding ? 1 : 2)) return;
    event.preventDefault();
    event.stopPropagation();
    const next = isAdding ? add(rows.at(-1)) : editor;
    if (!isAdding) button.closest(".entry").remove();
    renumber(editor);
    next.focus({ preventScroll: !isAdding });
    editor.dispatchEvent(new Event("input", { bubbles: true }));
  }

  // While capturing, so that it comes before live.js.
  document.addEventListener("click", edit, true);
})();
