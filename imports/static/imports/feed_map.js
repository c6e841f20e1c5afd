// The Feed page's map. It has no tiles: the feed's own stops give the town its shape.
const network = JSON.parse(document.getElementById("feed-map-data").textContent);
const token = (name) => getComputedStyle(document.documentElement).getPropertyValue(name).trim();
const plural = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const busiest = network.terminals[0].trips;
const sites = [...network.depots, ...network.chargers];
const MOST_LABELS = 40;

const map = L.map("feed-map", { attributionControl: false, scrollWheelZoom: false, zoomSnap: 0.25, minZoom: 2, maxZoom: 18 });
map.fitBounds([...network.terminals, ...sites].map((point) => point.at), { padding: [32, 32], maxZoom: 15 });
map.on("focus", () => map.scrollWheelZoom.enable()).on("blur", () => map.scrollWheelZoom.disable());
L.control.scale({ imperial: false }).addTo(map);

// Leaflet takes strings as HTML, and names come from files, so they go in as elements.
function element(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function details(name, note) {
  const box = element("div", "");
  box.append(element("strong", name), element("div", note));
  return box;
}

function drawStops() {
  const renderer = L.canvas({ pane: "tilePane" });
  const style = { renderer, radius: 1.8, stroke: false, fillColor: "#a9b8c2", fillOpacity: 0.75, interactive: false };
  for (const at of network.stops) L.circleMarker(at, style).addTo(map);
}

function drawLinks() {
  const most = Math.max(...network.links.map(([, , trips]) => trips));
  const color = token("--accent");
  for (const [one, other, trips] of network.links) {
    const share = Math.sqrt(trips / most);
    const style = { color, weight: 0.6 + 2.6 * share, opacity: 0.1 + 0.35 * share, interactive: false };
    L.polyline([network.terminals[one].at, network.terminals[other].at], style).addTo(map);
  }
}

function drawTerminals() {
  const style = { color: token("--accent"), weight: 2, fillColor: "#fff", fillOpacity: 1 };
  for (const { at, name, trips } of network.terminals) {
    L.circleMarker(at, { ...style, radius: 3 + 5 * Math.sqrt(trips / busiest) })
      .bindTooltip(details(name, `Terminal of ${plural(trips, "trip")}`), { direction: "top", offset: [0, -6] })
      .addTo(map);
  }
}

// Depots hang to the left of their spot and chargers to the right, since the two often share one.
function drawSite(site, kind, note) {
  const html = document.querySelector(`.map-key .pin-${kind}`).cloneNode(true);
  const icon = L.divIcon({ html, className: "site-marker", iconSize: [26, 26], iconAnchor: [kind === "depot" ? 27 : -1, 27] });
  const marker = L.marker(site.at, { icon }).addTo(map);
  marker.bindTooltip(details(site.name, note), { direction: "top", offset: [kind === "depot" ? -14 : 14, -28] });
  marker.getElement().setAttribute("aria-label", `${site.name}: ${note}`);
}

// Names the busiest terminals in view, each below, above or beside its dot: wherever it covers nothing.
const labels = L.layerGroup().addTo(map);
const pixel = ({ at }) => map.latLngToContainerPoint(at);
const boxAround = (spot, x, y) => L.bounds(spot.subtract([x, y]), spot.add([x, y]));

function drawLabels() {
  labels.clearLayers();
  const view = L.bounds([0, 0], map.getSize());
  const taken = [
    ...network.terminals.map((terminal) => boxAround(pixel(terminal), 5, 5)),
    ...network.depots.map((depot) => boxAround(pixel(depot).add([-14, -14]), 13, 13)),
    ...network.chargers.map((charger) => boxAround(pixel(charger).add([14, -14]), 13, 13)),
  ];
  const isFree = (box) => view.contains(box) && !taken.some((other) => other.intersects(box));
  for (const terminal of network.terminals) {
    const half = 3.1 * terminal.name.length + 3;
    const offsets = [[0, 17], [0, -17], [half + 9, 0], [-half - 9, 0]];
    const box = offsets.map((offset) => boxAround(pixel(terminal).add(offset), half, 8)).find(isFree);
    if (!box) continue;
    taken.push(box);
    const icon = L.divIcon({ html: element("span", terminal.name), className: "terminal-label", iconSize: [0, 0] });
    labels.addLayer(L.marker(map.containerPointToLatLng(box.getCenter()), { icon, interactive: false, keyboard: false }));
    if (labels.getLayers().length === MOST_LABELS) break;
  }
}

drawStops();
drawLinks();
drawTerminals();
for (const depot of network.depots) drawSite(depot, "depot", "Depot");
for (const charger of network.chargers) drawSite(charger, "charger", `Charger, ${plural(charger.plugs, "plug")} of ${charger.kw} kW`);
drawLabels();
map.on("moveend", drawLabels);
