// Runs at the top of a copy of report.html, and leaves the faults it finds in the page as JSON.
(() => {
  const GRID = "#E4E7EB";
  const FIRST_SCREEN = 900;
  const faults = [];
  addEventListener("error", (event) => faults.push(`script error: ${event.message}`));
  addEventListener("securitypolicyviolation", (event) => faults.push(`needs ${event.blockedURI}`));

  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  const inside = (a, b) =>
    a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;

  // A box for every few pixels along a path, since one box around a slope would cover much else.
  function specks(path) {
    const matrix = path.getScreenCTM();
    const onScreen = (pair) => new DOMPoint(...pair.split(",")).matrixTransform(matrix);
    const boxes = [];
    for (const piece of path.getAttribute("d").split("M").slice(1)) {
      piece.split(" ").map(onScreen).forEach((to, position, corners) => {
        const from = corners[Math.max(position - 1, 0)];
        const steps = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / 4) || 1;
        for (let step = 0; step <= steps; step++) {
          const x = from.x + ((to.x - from.x) * step) / steps;
          const y = from.y + ((to.y - from.y) * step) / steps;
          boxes.push({ left: x - 1, top: y - 1, right: x + 1, bottom: y + 1 });
        }
      });
    }
    return boxes;
  }

  function checkFigure(svg) {
    const name = svg.parentElement.ariaLabel;
    const all = (selector) => [...svg.querySelectorAll(selector)];
    const labels = all("text").map((it) => [it.textContent, it.getBoundingClientRect()]);
    const circles = all("circle").map((it) => it.getBoundingClientRect());
    const shapes = [...all(`path:not([stroke="${GRID}"])`).flatMap(specks), ...circles];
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

  // A table scrolls within its own box, so the page's width does not show that columns are hidden.
  function checkColumns(table) {
    const edge = table.parentElement.getBoundingClientRect().right;
    const isHidden = (heading) => heading.getBoundingClientRect().right > edge + 1;
    const hidden = [...table.querySelectorAll("th")].filter(isHidden);
    if (hidden.length) {
      faults.push(`a table overflows, and hides: ${hidden.map((it) => it.textContent).join(", ")}`);
    }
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
    for (const svg of all(".gallery svg")) {
      // A figure with many rows may run on, if a screen shows enough to take it in.
      const { top, height } = svg.getBoundingClientRect();
      if (top + Math.min(height, 350) > FIRST_SCREEN) {
        faults.push(`${svg.parentElement.ariaLabel} is not on the first screen`);
      }
    }
    for (const details of all("details")) details.open = true;
    all("table").forEach(checkColumns);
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
