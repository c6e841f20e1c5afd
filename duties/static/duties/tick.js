// A city has hundreds of terminals, so two buttons tick all of a list's boxes, or none.
for (const buttons of document.querySelectorAll("[data-tick]")) {
  buttons.hidden = false;
  buttons.addEventListener("click", ({ target }) => {
    if (!target.matches("button")) return;
    for (const box of document.getElementsByName(buttons.dataset.tick)) box.checked = target.value === "all";
  });
}
