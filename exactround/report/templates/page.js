"use strict";

// Browsers limit the length of a data: address, so the download is handed over as a blob.
for (const link of document.querySelectorAll("a[download]")) {
  const unpack = () => {
    const bytes = Uint8Array.from(atob(link.getAttribute("href").split(",")[1]), (c) => c.charCodeAt(0));
    link.href = URL.createObjectURL(new Blob([bytes], { type: "text/csv" }));
  };
  link.addEventListener("click", unpack, { once: true });
}

for (const picker of document.querySelectorAll(".picker")) {
  const group = picker.closest("figure").querySelector(".lines");
  const lines = [...group.children];
  const pick = () => {
    group.classList.toggle("picking", picker.value !== "");
    lines.forEach((line, k) => line.classList.toggle("picked", picker.value === String(k)));
  };
  picker.addEventListener("change", pick);
  if (group.querySelector(".unseen")) picker.value = "0";
  pick();
}
