"use strict";

// A link to a block opens it, also when the address names that block already.
function openBlock(hash) {
  const block = document.getElementById(hash.slice(1));
  if (!block) return;
  block.open = true;
  block.querySelector("summary").focus({ preventScroll: true });
}
openBlock(location.hash);
addEventListener("hashchange", () => openBlock(location.hash));
addEventListener("click", ({ target }) => openBlock(target.closest("a")?.hash ?? ""));

// Only open blocks are printed.
for (const button of document.querySelectorAll("[data-open-all]")) {
  let open = false;
  button.hidden = false;
  button.addEventListener("click", () => {
    open = !open;
    for (const block of document.querySelectorAll("details")) block.open = open;
    button.textContent = open ? "Close all" : "Open all";
  });
}
