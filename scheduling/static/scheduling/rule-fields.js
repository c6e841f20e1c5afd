// The rows of a mixed fleet follow the chosen bus, and routes offer only the types that are in the fleet.
const form = document.querySelector(".scenario-form");

function showFleet() {
  const fleet = new Set([form.elements.bus.value]);
  for (const row of form.querySelectorAll("[data-type]")) {
    const [use, count] = row.querySelectorAll("input");
    row.hidden = row.dataset.type === form.elements.bus.value;
    count.disabled = row.hidden || !use.checked;
    if (use.checked) fleet.add(row.dataset.type);
  }
  // A ticked type stays in sight, or its rule could not be taken back.
  for (const type of form.querySelectorAll(".route-rule [type=checkbox]")) {
    type.closest("div").hidden = !type.checked && !fleet.has(type.value);
  }
}

if (form) {
  form.addEventListener("change", showFleet);
  form.addEventListener("htmx:afterSettle", showFleet);
  addEventListener("pageshow", showFleet);
  showFleet();
}
