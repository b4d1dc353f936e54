// Runs at the top of a copy of report.html, and leaves the faults it finds in the page as JSON.
(() => {
  const faults = [];
  addEventListener("error", (event) => faults.push(`script error: ${event.message}`));
  addEventListener("securitypolicyviolation", (event) => faults.push(`needs ${event.blockedURI}`));

  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  const inside = (a, b) =>
    a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;

  // The box of each line or marker in a path, a pixel wider so that a level line has a height.
  function pieces(path) {
    const matrix = path.getScreenCTM();
    const onScreen = (pair) => new DOMPoint(...pair.split(",")).matrixTransform(matrix);
    return path.getAttribute("d").split("M").slice(1).map((piece) => {
      const points = piece.split(" ").map(onScreen);
      const [xs, ys] = [points.map((it) => it.x), points.map((it) => it.y)];
      const [left, top] = [Math.min(...xs) - 1, Math.min(...ys) - 1];
      return { left, top, right: Math.max(...xs) + 1, bottom: Math.max(...ys) + 1 };
    });
  }

  function checkFigure(svg) {
    const name = svg.parentElement.ariaLabel;
    const all = (selector) => [...svg.querySelectorAll(selector)];
    const labels = all("text").map((it) => [it.textContent, it.getBoundingClientRect()]);
    const circles = all("circle").map((it) => it.getBoundingClientRect());
    const shapes = [...all("path").flatMap(pieces), ...circles];
    const edge = svg.getBoundingClientRect();
    labels.forEach(([text, box], position) => {
      if (!inside(box, edge)) faults.push(`${name}: "${text}" is clipped`);
      if (shapes.some((shape) => overlap(box, shape))) {
        faults.push(`${name}: "${text}" lies on the data`);
      }
      for (const [other, otherBox] of labels.slice(position + 1)) {
        if (overlap(box, otherBox)) faults.push(`${name}: "${text}" overlaps "${other}"`);
      }
    });
    if (!shapes.every((box) => inside(box, edge))) faults.push(`${name}: data is clipped`);
  }

  function checkSorting(heading) {
    const rows = heading.closest("table").tBodies[0].rows;
    const cells = () => [...rows].map((row) => row.cells[heading.cellIndex]);
    const filled = cells().filter((cell) => cell.textContent).length;
    const inOrder = (a, b) =>
      a.dataset.n
        ? a.dataset.n - b.dataset.n
        : a.textContent.localeCompare(b.textContent, "en", { numeric: true });
    for (const sign of [1, -1]) {
      heading.querySelector("button").click();
      const top = cells().slice(0, filled);
      const sorted = top.every(
        (cell, at) => cell.textContent && (at === 0 || sign * inOrder(top[at - 1], cell) <= 0),
      );
      if (!sorted) faults.push(`the column "${heading.textContent}" does not sort`);
    }
  }

  function checkPage() {
    const all = (selector) => [...document.querySelectorAll(selector)];
    for (const details of all("details")) details.open = true;
    all("svg").forEach(checkFigure);
    all("th").forEach(checkSorting);
    for (const link of all('a[href^="#"]')) {
      if (!document.getElementById(link.hash.slice(1))) faults.push(`${link.hash} leads nowhere`);
    }
    if (document.documentElement.scrollWidth > innerWidth) faults.push("the page is too wide");
    if (!all("svg").length || !all("th").length) faults.push("the page lacks plots or tables");
    document.body.innerHTML = '<pre id="faults"></pre>';
    document.body.firstChild.textContent = JSON.stringify(faults);
  }

  addEventListener("load", () => setTimeout(checkPage, 100));
})();
