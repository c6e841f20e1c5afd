// A short table grows by an empty copy of its last row.
for (const button of document.querySelectorAll(".pairs > button")) {
  button.addEventListener("click", () => {
    const row = button.previousElementSibling.cloneNode(true);
    for (const input of row.children) input.value = "";
    button.before(row);
    row.firstElementChild.focus();
  });
}
