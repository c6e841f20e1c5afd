// A file past its limit is refused as it is chosen, instead of after minutes of uploading.
for (const input of document.querySelectorAll("input[data-limit-mb]")) {
  input.addEventListener("change", () => {
    const [file] = input.files;
    const limit = Number(input.dataset.limitMb);
    const tooLarge = file && file.size > limit * 2 ** 20;
    input.setCustomValidity(tooLarge ? `${file.name} is larger than the limit of ${limit} MB.` : "");
    if (tooLarge) input.reportValidity();
  });
}
