// The map of a service run's routes or a tour's legs. Colours come from routing.css, by class.
import { createMap, details, drawSite, element, keepLabelled } from "../turnus/map.js";

const plan = JSON.parse(document.getElementById("itinerary-map-data").textContent);
const RADIUS = 10;
const places = [...plan.journeys.flatMap((journey) => journey.visits), ...plan.omissions, ...plan.passedOver];
const spots = [...places, ...plan.depots, ...plan.chargers].map((place) => place.at);
const map = createMap("itinerary-map", [...spots, ...plan.journeys.flatMap((journey) => journey.line)]);

function drawPlace({ at, name, note }, text, className) {
  const html = Object.assign(element("span", text), { className: `visit ${className}` });
  const marker = L.marker(at, { icon: L.divIcon({ html, className: "", iconSize: [2 * RADIUS, 2 * RADIUS] }) }).addTo(map);
  marker.bindTooltip(details(name, note), { direction: "top", offset: [0, -RADIUS] });
  marker.getElement().setAttribute("aria-label", `${name}: ${note}`);
}

function drawJourney({ name, note, line, visits, colour }) {
  const drawn = L.polyline(line, { className: `journey-line ${colour}`, weight: 3, opacity: 0.8 }).addTo(map);
  drawn.bindTooltip(details(name, note), { sticky: true });
  drawn.on("mouseover", () => drawn.setStyle({ weight: 6 })).on("mouseout", () => drawn.setStyle({ weight: 3 }));
  visits.forEach((visit, index) => drawPlace(visit, index + 1, colour));
}

for (const place of plan.passedOver) drawPlace(place, "", "visit-passed");
for (const place of plan.omissions) drawPlace(place, "×", "visit-omitted");
plan.journeys.forEach(drawJourney);
for (const depot of plan.depots) drawSite(map, depot, "depot", "Depot");
for (const charger of plan.chargers) drawSite(map, charger, "charger", "Charger");
keepLabelled(map, places, plan, RADIUS);
