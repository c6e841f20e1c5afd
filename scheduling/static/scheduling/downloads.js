// The download menu works without this, which only closes it as menus do. And the sheets' Print button.
const menu = document.querySelector(".download-menu");

document.addEventListener("click", ({ target }) => {
  if (target.closest("[data-print]")) window.print();
  if (menu && (!menu.contains(target) || target.closest("a"))) menu.open = false;
});

document.addEventListener("keydown", ({ key }) => {
  if (key !== "Escape" || !menu?.open) return;
  menu.open = false;
  menu.querySelector("summary").focus();
});
