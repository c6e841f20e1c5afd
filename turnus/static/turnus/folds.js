// The browser cannot point at a wrong value inside a closed fold.
document.addEventListener("invalid", ({ target }) => target.closest("details")?.setAttribute("open", ""), true);
