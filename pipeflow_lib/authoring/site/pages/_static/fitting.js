// Fitting a page to a narrow screen: nothing is cut off without a sign, and every figure can be enlarged.
"use strict";

(() => {
  const { element } = Book;
  const SMALLEST_FORMULA = 0.8; // of the text's size. Below that, a subscript cannot be read
  const SENTENCE = 25; // characters. A table with longer cells is read by rows, and one of numbers by columns
  const PHONE = 420; // pixels, in which three columns leave a word or two to a line
  const NARROWEST = 200; // pixels. A smaller window is a hidden frame, or one that is being photographed
  const BOXES = "div.formula, pre, .pst-scrollable-table-container, .output, .steps, .read, .wide-math";
  const overflows = (box) => box.scrollWidth > box.clientWidth + 1;

  function shrink(formula) {
    formula.style.fontSize = "";
    if (!overflows(formula)) return;
    const widest = Math.max(...[...formula.querySelectorAll("math")].map((math) => math.getBoundingClientRect().width));
    formula.style.fontSize = `${Math.max(SMALLEST_FORMULA, (0.97 * formula.clientWidth) / widest)}em`;
  }

  // Each row becomes a block, in which each cell has its column's heading.
  function stack(box) {
    const table = box.querySelector("table");
    const [headings, rows] = [table.tHead?.rows[0].cells, [...(table.tBodies[0]?.rows ?? [])]];
    const cells = rows.flatMap((row) => [...row.cells]);
    table.classList.remove("stacked");
    table.querySelectorAll("math").forEach((math) => (math.style.fontSize = ""));
    const isProse = (cell) => cell.querySelector("mfrac") || cell.querySelector(":scope > p")?.textContent.length > SENTENCE;
    if (!headings || !cells.some(isProse) || !(overflows(box) || (box.clientWidth < PHONE && headings.length > 2))) return;
    for (const cell of cells.filter((cell) => cell.cellIndex && !cell.querySelector(".column"))) {
      cell.prepend(element("div", "column", ...headings[cell.cellIndex].cloneNode(true).childNodes));
    }
    table.classList.add("stacked");
    for (const math of table.querySelectorAll("math")) {
      const share = (0.9 * box.clientWidth) / math.getBoundingClientRect().width;
      if (share < 1) math.style.fontSize = `${Math.max(SMALLEST_FORMULA, share)}em`;
    }
  }

  function signpost(box) {
    const sign = box.nextElementSibling?.matches(".more") ? box.nextElementSibling : null;
    if (overflows(box)) box.tabIndex = 0;
    box.classList.toggle("cut", overflows(box));
    if (!overflows(box)) sign?.remove();
    else if (!sign) box.after(element("span", "more", "Scroll sideways to see the rest →"));
  }

  // It starts afresh each time, since a window that was narrow may have become wide.
  function fit() {
    if (innerWidth < NARROWEST) return;
    const all = (selector) => [...document.querySelectorAll(`article :is(${selector})`)];
    const width = (node) => node.getBoundingClientRect().width;
    all(".wide-math + .more").forEach((sign) => sign.remove());
    all(".wide-math").forEach((box) => box.replaceWith(...box.childNodes));
    const inline = all(":is(p, li, .option > span) > :is(math, .unbroken)").filter((math) => !math.closest("td, th"));
    for (const math of inline.filter((math) => width(math) > width(math.closest("p, li, label")))) {
      math.parentNode.insertBefore(element("span", "wide-math"), math).append(math);
    }
    all("div.formula, .wide-math").forEach(shrink);
    all(".pst-scrollable-table-container").forEach(stack);
    all(BOXES).forEach(signpost);
  }

  let fittedTo = innerWidth;
  fit();
  addEventListener("resize", () => fittedTo !== (fittedTo = innerWidth) && fit());
  addEventListener("load", fit);
  ["toggle", "refit"].forEach((type) => document.addEventListener(type, fit, true));

  function enlarge(figure) {
    const picture = figure.querySelector(".stage, img").cloneNode(true);
    const close = element("button", "", "Close");
    const view = Object.assign(element("div", "view", picture), { tabIndex: 0 });
    const dialog = element("dialog", "enlarged", element("p", "", element("span", "", "Scroll to see every part."), close), view);
    dialog.setAttribute("aria-label", figure.querySelector("figcaption b").textContent);
    dialog.style.setProperty("--natural", `${figure.querySelector("img").getAttribute("width") ?? 800}px`);
    close.addEventListener("click", () => dialog.close());
    dialog.addEventListener("close", () => dialog.remove());
    document.body.appendChild(dialog).showModal();
    dialog.querySelector("span").hidden = !overflows(view);
  }

  document.addEventListener("click", ({ target }) => {
    if (target.matches("figure :is(.enlarge, img, .stage svg, .stage svg *)")) enlarge(target.closest("figure"));
    // On a phone the contents are a dialog, which would stay open over the section that was chosen.
    target.closest("a")?.closest("dialog")?.close();
  }, true);
})();
