// A road network's map. It is drawn again whenever the server has found another path.
import { createMap, element, token } from "../turnus/map.js";

const map = createMap("road-map", [[0, 0]]); // until the roads say where
const drawing = L.layerGroup().addTo(map);
const renderer = L.canvas({ pane: "tilePane" });

function drawEnd([name, at], other, isOrigin) {
  const direction = at[0] >= other[0] ? "top" : "bottom";
  const color = token("--accent-strong");
  L.circleMarker(at, { radius: 7, color, weight: 3, fillColor: isOrigin ? "#fff" : color, fillOpacity: 1 })
    .bindTooltip(element("strong", name), { permanent: true, direction, offset: [0, direction === "top" ? -8 : 8] })
    .addTo(drawing);
}

function draw() {
  const data = document.getElementById("road-map-data");
  if (!data) return;
  const { roads, ends, path } = JSON.parse(data.textContent);
  const segments = roads.map((road) => [road.slice(0, 2), road.slice(2)]);
  const spots = ends.map(([, at]) => at);
  drawing.clearLayers();
  map.fitBounds(path.length ? path : [...segments.flat(), ...spots], { padding: [56, 56], maxZoom: 16, animate: false });
  L.polyline(segments, { renderer, color: "#b7c4cd", weight: 1, interactive: false }).addTo(drawing);
  L.polyline(spots, { color: token("--ink-soft"), weight: 1.5, dashArray: "5 6", interactive: false }).addTo(drawing);
  L.polyline(path, { className: "road-path", color: token("--accent"), weight: 4.5, interactive: false }).addTo(drawing);
  ends.forEach((end, index) => drawEnd(end, spots[1 - index], index === 0));
}

document.getElementById("path").addEventListener("htmx:afterSwap", draw);
draw(); // the first path may have come before this script
