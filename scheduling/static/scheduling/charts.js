// Tooltips, keyboard movement, filters, sorting and zoom. A chart holds lanes (data-lane) of marks (data-tip).
// Listeners are on the document, so charts that arrive later need only `prepare`.
(() => {
  "use strict";

  const MARK = ".chart [data-tip]";
  const marksOf = (element) => [...element.querySelectorAll("[data-tip]")];
  const clamped = (items, index) => items[Math.max(0, Math.min(index, items.length - 1))];

  function on(type, selector, handle) {
    document.addEventListener(type, (event) => {
      const element = event.target.closest?.(selector);
      if (element) handle(element, event);
    });
  }

  // The tooltip

  const tip = Object.assign(document.createElement("div"), { className: "chart-tip", hidden: true });
  tip.setAttribute("aria-hidden", "true"); // a focused mark carries the same words as its label
  let described = null;

  function showTip(mark) {
    described = mark;
    const [heading, ...lines] = mark.dataset.tip.split("\n");
    tip.replaceChildren(Object.assign(document.createElement("b"), { textContent: heading }), lines.join("\n"));
    tip.hidden = false;
    if (!tip.isConnected) document.body.append(tip);
    const box = mark.getBoundingClientRect();
    const left = box.left + (box.width - tip.offsetWidth) / 2;
    const rightmost = document.documentElement.clientWidth - tip.offsetWidth - 8;
    const above = box.top - tip.offsetHeight - 8;
    tip.style.left = `${Math.max(8, Math.min(left, rightmost))}px`;
    tip.style.top = `${above >= 0 ? above : box.bottom + 8}px`;
  }

  function hideTip() {
    described = null;
    tip.hidden = true;
  }

  on("pointermove", MARK, (mark) => mark === described || showTip(mark));
  document.addEventListener("pointermove", () => described?.isConnected === false && hideTip()); // its mark was redrawn
  on("pointerdown", MARK, showTip);
  on("pointerout", MARK, (mark) => mark.matches(":focus-visible") || hideTip());
  on("focusin", MARK, showTip);
  on("focusout", MARK, hideTip);
  document.addEventListener("scroll", () => (described?.matches(":focus-visible") ? showTip(described) : hideTip()), true);
  document.addEventListener("keydown", ({ key }) => key === "Escape" && hideTip());

  // The keyboard: a chart is one tab stop, which the arrow keys move.

  const lanesOf = (chart) =>
    [...chart.querySelectorAll("[data-lane]")].filter((lane) => !lane.closest("[hidden]") && lane.querySelector("[data-tip]"));

  function makeTabStop(chart, mark) {
    const previous = chart.querySelector("[data-tip][tabindex]");
    if (!mark || mark === previous) return;
    const lane = mark.closest("tr")?.querySelector("th div > :first-child").textContent;
    mark.setAttribute("tabindex", "0");
    mark.setAttribute("role", "img");
    mark.setAttribute("aria-label", (lane ? `${lane}: ` : "") + mark.dataset.tip.replaceAll("\n", ". "));
    previous?.removeAttribute("tabindex");
  }

  function nearestIn(lane, mark) {
    const middle = (rect) => parseFloat(rect.getAttribute("x") ?? 0) + parseFloat(rect.getAttribute("width") ?? 0) / 2;
    const distance = (other) => Math.abs(middle(other) - middle(mark));
    return marksOf(lane).reduce((best, other) => (distance(other) < distance(best) ? other : best));
  }

  function destination(mark, key) {
    const lane = mark.closest("[data-lane]");
    const along = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[key];
    if (along) return clamped(marksOf(lane), marksOf(lane).indexOf(mark) + along);
    const across = { ArrowUp: -1, ArrowDown: 1, PageUp: -20, PageDown: 20 }[key];
    const lanes = across ? lanesOf(mark.closest(".chart")) : [];
    return lanes.length > 1 ? nearestIn(clamped(lanes, lanes.indexOf(lane) + across), mark) : null;
  }

  // A mark leads where its row's name does, unless it lies in a link of its own.
  function follow(mark) {
    const own = mark.closest("[data-href]");
    if (own) location.assign(own.dataset.href);
    else mark.closest("tr")?.querySelector("a")?.click();
  }

  on("keydown", MARK, (mark, event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "Enter") {
      event.preventDefault();
      follow(mark);
    }
    const next = destination(mark, event.key);
    if (!next) return;
    event.preventDefault();
    makeTabStop(mark.closest(".chart"), next);
    next.scrollIntoView({ block: "nearest", inline: "nearest" });
    next.focus({ preventScroll: true });
  });
  // A finger cannot hover, so a tap shows the details and leaves the link to the block's name.
  on("click", MARK, (mark, event) => event.pointerType === "touch" || follow(mark));

  // Filters. A row's trips are looked up once, and only what changes is touched, since a city has hundreds of rows.

  const rowsByChart = new WeakMap();

  function rowsOf(chart) {
    if (!rowsByChart.has(chart)) {
      const rows = [...chart.querySelectorAll("tr[data-block]")].map((element) => ({
        element,
        group: element.parentElement,
        trips: [...element.querySelectorAll("[data-trip]")].map((bar) => ({
          bar,
          id: bar.dataset.trip.toLowerCase(),
          route: bar.dataset.route,
        })),
      }));
      rowsByChart.set(chart, rows);
    }
    return rowsByChart.get(chart);
  }

  // A whole id finds that trip alone, though it may be a part of others.
  function tripsNamed(rows, text) {
    const matches = text ? rows.flatMap((row) => row.trips.filter((trip) => trip.id.includes(text))) : [];
    const exact = matches.filter((trip) => trip.id === text);
    return new Set(exact.length ? exact : matches);
  }

  // A row of duties has several names: its own, and those of its blocks or duties. A whole name finds those rows alone.
  function rowsNamed(chart, text) {
    const rows = rowsOf(chart);
    const name = (row) => row.element.dataset.block.toLowerCase();
    const exact = "wholeNames" in chart.dataset ? rows.filter((row) => text && name(row).split(" ").includes(text)) : [];
    return new Set(exact.length ? exact : rows.filter((row) => name(row).includes(text)));
  }

  // Returns the bar of the first trip that was found by its id, if any.
  function filter(chart) {
    const chosen = (name) => chart.querySelector(`[data-filter=${name}]`)?.value ?? "";
    const [route, depot, type] = ["route", "depot", "type"].map(chosen);
    const [block, tripId] = ["block", "trip"].map((name) => chosen(name).trim().toLowerCase());
    const rows = rowsOf(chart);
    const found = tripsNamed(rows, tripId);
    const isWanted = (trip) => (!route || trip.route === route) && (!tripId || found.has(trip));
    const isShown = ({ element: { dataset }, trips }) =>
      (!depot || dataset.depot === depot) &&
      (!type || dataset.type === type) &&
      (!(route || tripId) || trips.some(isWanted));

    const shown = new Set([...rowsNamed(chart, block)].filter(isShown));
    for (const row of rows) row.element.toggleAttribute("hidden", !shown.has(row));
    const trips = [...shown].flatMap((row) => row.trips);
    for (const trip of trips) {
      trip.bar.classList.toggle("dimmed", !isWanted(trip));
      trip.bar.classList.toggle("found", found.size === 1 && found.has(trip));
    }
    const count = route || depot || type || block || tripId ? `${shown.size} of ${rows.length} ${chart.dataset.rows ?? "blocks"}` : "";
    chart.querySelector(".gantt-tools output").textContent = tripId && !found.size ? "No block has this trip" : count;
    return trips.find((trip) => found.has(trip))?.bar;
  }

  // Sorting is by one of a row's figures, falling if its name follows a minus. Rows that lack the figure come last.
  function sort(chart, order) {
    const rows = rowsOf(chart);
    const figure = ({ element }) => {
      const text = element.dataset[order.replace("-", "")];
      return text ? (order.startsWith("-") ? -text : +text) : Number.MAX_VALUE;
    };
    const sorted = order ? [...rows].sort((one, other) => figure(one) - figure(other)) : rows;
    for (const row of sorted) (order ? rows[0] : row).group.append(row.element);
  }

  function showRows(chart, tabStop) {
    const isSorted = Boolean(chart.querySelector("[data-sort]")?.value); // the groups are then mixed
    for (const heading of chart.querySelectorAll(".gantt-group")) {
      heading.hidden = isSorted || !heading.parentElement.querySelector("tr[data-block]:not([hidden])");
    }
    chart.querySelector(".gantt-scroll").scrollTop = 0;
    makeTabStop(chart, tabStop ?? chart.querySelector("tr:not([hidden]) [data-tip]"));
    tabStop?.scrollIntoView({ block: "nearest", inline: "center" });
  }

  on("input", ".gantt-tools", (tools, { target }) => {
    const chart = tools.closest(".chart");
    if (target.matches("[data-sort]")) sort(chart, target.value);
    showRows(chart, filter(chart));
  });
  on("keydown", "[data-filter=trip]", (input, { key }) => {
    if (key === "Enter") input.closest(".chart").querySelector("[data-tip][tabindex]")?.focus();
  });

  // Zoom

  on("click", ".gantt-zoom button", (button) => {
    const chart = button.closest(".chart");
    const view = chart.querySelector(".gantt-scroll");
    const half = (view.clientWidth - chart.querySelector(".gantt-name").offsetWidth) / 2;
    const middle = ((view.scrollLeft + half) * button.value) / chart.dataset.zoom;
    chart.dataset.zoom = button.value;
    view.scrollLeft = middle - half;
    for (const other of button.parentElement.children) other.setAttribute("aria-pressed", other === button);
  });

  function prepare() {
    if (described && !described.isConnected) hideTip();
    for (const chart of document.querySelectorAll(".chart:not([data-ready])")) {
      chart.dataset.ready = "";
      if (chart.dataset.steps) chart.style.setProperty("--steps", chart.dataset.steps);
      chart.querySelector(".gantt-tools")?.removeAttribute("hidden");
      for (const link of chart.querySelectorAll(".gantt-name a")) link.tabIndex = -1; // Enter follows it
      makeTabStop(chart, chart.querySelector("[data-tip]"));
    }
  }

  document.addEventListener("htmx:load", prepare);
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", prepare);
  else prepare();
})();
