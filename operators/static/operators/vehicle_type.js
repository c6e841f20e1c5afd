// A diesel type has no battery, so its fields are neither shown nor sent.
const diesel = document.querySelector("#id_diesel");
const electric = document.querySelector("#electric");

function showFields() {
  electric.hidden = electric.disabled = diesel.checked;
}

diesel.addEventListener("change", showFields);
addEventListener("pageshow", showFields);
showFields();
