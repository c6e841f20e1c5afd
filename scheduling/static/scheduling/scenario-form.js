"use strict";

const form = document.querySelector(".scenario-form");

// Only the chosen method's parameters are shown, checked and sent.
function showChosenMethod() {
  for (const group of form.querySelectorAll("[data-method]")) {
    group.hidden = group.dataset.method !== form.elements.method.value;
    for (const input of group.querySelectorAll("input, select")) input.disabled = group.hidden;
  }
}

// An error must not hide in a closed fold.
function reveal(element) {
  element.closest("details")?.setAttribute("open", "");
}

if (form) {
  const button = form.querySelector(".button-primary");
  form.elements.method.addEventListener("change", showChosenMethod);
  form.querySelectorAll(".field-error").forEach(reveal);
  // Freezing a large city takes a moment, in which a second click would save it twice.
  form.addEventListener("submit", () => (button.disabled = true));
  addEventListener("pageshow", () => {
    button.disabled = false;
    showChosenMethod();
  });
  showChosenMethod();
}
