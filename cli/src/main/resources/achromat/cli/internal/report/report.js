"use strict";

// The range input serves the keyboard and screen readers; a pointer may grab anywhere.
for (const slider of document.querySelectorAll(".slider")) {
  const range = slider.querySelector("input");
  const draw = () => slider.style.setProperty("--at", range.value + "%");
  const follow = (event) => {
    const box = slider.getBoundingClientRect();
    range.value = (100 * (event.clientX - box.left)) / box.width;
    draw();
  };
  range.addEventListener("input", draw);
  slider.addEventListener("pointerdown", (event) => {
    slider.setPointerCapture(event.pointerId);
    // A finger may be about to scroll.
    if (event.pointerType !== "touch") follow(event);
  });
  slider.addEventListener("pointermove", (event) => {
    if (slider.hasPointerCapture(event.pointerId)) follow(event);
  });
  slider.addEventListener("click", (event) => {
    follow(event);
    range.focus({ preventScroll: true });
  });
}

// A switch holds for every picture.
document.addEventListener("change", ({ target }) => {
  if (target.type !== "checkbox") return;
  document.body.classList.toggle(target.name, target.checked);
  for (const twin of document.getElementsByName(target.name)) twin.checked = target.checked;
});

for (const card of document.querySelectorAll("#sheet a")) {
  card.querySelector("img").src = document.querySelector(card.hash + " .frame .after").src;
}
