// Browsers offer the clipboard only over HTTPS and on loopback. Elsewhere the text is left selected.
for (const secret of document.querySelectorAll(".secret")) {
  const input = secret.querySelector("input");
  const button = secret.querySelector("button");
  input.addEventListener("focus", () => input.select());
  button.addEventListener("click", async () => {
    input.focus();
    try {
      await navigator.clipboard.writeText(input.value);
      button.textContent = "Copied";
    } catch {
      button.textContent = "Press Ctrl-C";
    }
  });
}
