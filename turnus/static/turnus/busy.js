// A form with `data-busy` takes a while: its button shows a spinner, and a second click is ignored.
for (const form of document.querySelectorAll("form[data-busy]")) {
  const button = form.querySelector("button");
  const spinner = Object.assign(document.createElement("span"), { className: "spinner" });

  form.addEventListener("submit", (event) => {
    if (spinner.isConnected) return event.preventDefault();
    button.setAttribute("aria-busy", "true");
    button.prepend(spinner);
  });

  // The back button shows the page as it was left, and choosing another file means starting again.
  const rest = () => {
    button.removeAttribute("aria-busy");
    spinner.remove();
  };
  window.addEventListener("pageshow", rest);
  form.addEventListener("change", rest);
}
