// The filmstrip, the controls and saving. Names and findings only ever become textContent.
import { get, Latest, post } from "./server.js";
import { Viewer } from "./viewer.js";

const $ = (selector) => document.querySelector(selector);
const all = (selector) => document.querySelectorAll(selector);
const form = $("#choices").elements;
const count = (n) => `${n} picture${n === 1 ? "" : "s"}`;

let state = { pictures: [] };
/** The number of the chosen picture, and the picture itself once it can be shown. */
let chosen;
let shown;
let place = 0;
/** Whether this page started the saving, and so fetches its download. */
let awaitsSaving = false;
let timer;
let asked = 0;
let attempts = 0;

const tell = (text) => ($("#notice").textContent = text);
const complain = (error) => tell(error instanceof TypeError ? "achromat has stopped." : error.message);
const viewer = new Viewer($("#stage"), showTools, complain);
const command = new Latest((query) => get("command", query), (query, answer) => {
  $("#command").textContent = answer?.command ?? "";
});
const opening = new Latest((query) => get("open", query), (query, picture, error, last) => {
  if (!last) return;
  shown = picture;
  place = 0;
  $("#message").textContent = error ? `This file cannot be shown: ${error.message}` : "";
  applyChoices();
  viewer.open(picture);
  refresh();
});

/** The options that differ from the command line's defaults. */
function choices() {
  const set = [...new FormData($("#choices"))].filter(([, value]) => value !== "" && value !== "1");
  return Object.fromEntries(set);
}

function applyChoices() {
  const anyRaw = Boolean(shown?.raw) || state.pictures.some((picture) => picture.raw);
  all("[data-raw]").forEach((option) => (option.hidden = option.disabled = !anyRaw));
  const dng = form.format.value.endsWith("dng");
  // A disabled field is not sent, and a picture that has not been measured yet may be raw.
  form.look.disabled = form.space.disabled = dng;
  all(".developed").forEach((label) => (label.hidden = dng || !shown?.raw));
  form.space.options[1].disabled = form.format.value === "jpg";
  if (form.format.value === "jpg") form.space.value = "";
  form.sharpen.disabled = form.defringe.disabled = form.format.value === "dng";
  for (const name of ["sharpen", "defringe"]) {
    $(`output[for=${name}]`).value = form[name].value === "0" ? "off" : Number(form[name].value).toFixed(2);
  }
  $("#caution").textContent =
    dng && shown && !shown.raw ? "Only a raw file can be saved as one."
    : form.format.value === "dng" ? "This format holds neither sharpening nor defringing."
    : form.defringe.value > 1 ? "Above 1, real purple may fade too."
    : "";
  const { overwrite, ...seen } = choices();
  viewer.choose(seen);
  if (chosen !== undefined) command.want({ id: chosen, raw: Boolean(shown?.raw), ...choices() });
}

function choose(id) {
  // Choosing a picture that failed tries it again.
  if (!state.pictures[id] || (id === chosen && !state.pictures[id].fault)) return;
  chosen = id;
  shown = undefined;
  viewer.open(undefined);
  $("#message").textContent = "Measuring the lens…";
  opening.want({ id, attempt: ++attempts });
  render();
  $("#filmstrip").children[id].scrollIntoView({ block: "nearest", inline: "nearest" });
}

function nextPlace(step) {
  if (!shown) return;
  place = (place + step + shown.places.length) % shown.places.length;
  viewer.goTo(shown.places[place]);
}

function showTools() {
  all("[data-show]").forEach((button) => button.setAttribute("aria-pressed", button.dataset.show === viewer.showing));
  all("[data-zoom]").forEach((button) => button.setAttribute("aria-pressed", +button.dataset.zoom === viewer.zoom));
  all("#tools button").forEach((button) => (button.disabled = !shown));
  $("#place").textContent = shown ? `${place + 1}/${shown.places.length}` : "";
}

/** Leaves a node alone that has its text already, so that a selection in it stays. */
function write(node, text = "") {
  if (node.textContent !== text) node.textContent = text;
}

function render() {
  document.body.classList.toggle("empty", state.pictures.length === 0);
  write($("#limit"), String(state.limit / 1e6));
  state.pictures.forEach(renderCard);
  const picture = state.pictures[chosen];
  if (picture) {
    write($("#name"), picture.name);
    write($("#facts"), picture.width && [`${picture.width} × ${picture.height}`, picture.facts].filter(Boolean).join(", "));
    write($("#summary"), picture.fault ?? picture.summary);
    const notes = [...new Set([...(picture.warnings ?? []), ...(picture.notes ?? [])])];
    if ($("#notes").textContent !== notes.join("")) {
      $("#notes").replaceChildren(...notes.map((note) => Object.assign(document.createElement("li"), { textContent: note })));
    }
    $("#save").disabled = Boolean(picture.fault);
  }
  renderSaving(state.saving, picture);
  applyChoices();
}

function renderCard(picture) {
  let card = $("#filmstrip").children[picture.id];
  if (!card) {
    card = $("#filmstrip").appendChild($("#card").content.firstElementChild.cloneNode(true));
    card.addEventListener("click", () => choose(picture.id));
  }
  const unsaved = !picture.result && picture.notes?.[0];
  const found = picture.fault || unsaved || picture.summary || "Waiting…";
  write(card.querySelector("b"), picture.name);
  write(card.querySelector("small"), found);
  card.title = `${picture.name}: ${found}`;
  card.tabIndex = picture.id === chosen ? 0 : -1;
  card.setAttribute("aria-current", picture.id === chosen);
  card.classList.toggle("faulty", Boolean(picture.fault || unsaved));
  card.classList.toggle("saved", Boolean(picture.result));
  const thumbnail = card.querySelector("img");
  if (picture.width && thumbnail.hidden) Object.assign(thumbnail, { src: `thumbnail?id=${picture.id}`, hidden: false });
}

function renderSaving(saving, picture) {
  const running = Boolean(saving?.running);
  const hadFocus = $("#save-buttons").contains(document.activeElement) || $("#cancel") === document.activeElement;
  const switched = $("#save-buttons").hidden !== running;
  $("#save-buttons").hidden = running;
  $("#save-progress").hidden = !running;
  if (switched && hadFocus) $(running ? "#cancel" : "#save").focus();
  $("#save-all").hidden = state.pictures.length < 2;
  write($("#save-all"), `Save all ${state.pictures.length}`);
  $("#replace").hidden = state.pictures.every((each) => each.uploaded);
  $("#download").hidden = running || !saving?.downloads;
  if (running) {
    if (saving.total > 1) Object.assign($("progress"), { max: saving.total, value: saving.done });
    else $("progress").removeAttribute("value");
    write($("#saved"), saving.cancelled ? "Stopping…" : `Saving ${Math.min(saving.done + 1, saving.total)} of ${saving.total}…`);
  } else if (saving) {
    const failed = saving.cancelled ? 0 : saving.total - saving.saved;
    const what = saving.total === 1 && saving.saved === 1 && picture?.result ? picture.result : count(saving.saved);
    write($("#saved"), `${saving.cancelled ? "Cancelled. " : ""}Saved ${what}${failed ? `; ${failed} could not be` : ""}.`);
    if (awaitsSaving && saving.downloads) $("#download").click();
    awaitsSaving = false;
  } else {
    write($("#saved"), picture?.uploaded ? "The result goes to your downloads." : "The result goes beside the original.");
  }
}

/** Asks how things stand, and again later. That also tells achromat that its page is still open. */
async function refresh() {
  const turn = ++asked;
  clearTimeout(timer);
  try {
    const answer = await get("state");
    if (turn !== asked) return;
    state = answer;
    viewer.largestView = state.largestView;
    render();
    if (chosen === undefined) choose(Math.max(0, state.pictures.findIndex((picture) => !picture.fault)));
    const busy = state.saving?.running || state.pictures.some((picture) => !picture.width && !picture.fault);
    timer = setTimeout(refresh, busy ? 600 : 5000);
  } catch (error) {
    complain(error);
    timer = setTimeout(refresh, 5000);
  }
}

async function upload(files) {
  const refusals = [];
  let first;
  for (const [index, file] of files.entries()) {
    tell(files.length > 1 ? `Adding ${index + 1} of ${files.length}…` : "");
    try {
      if (file.size > state.limit) throw new Error(`a dropped file may have ${state.limit / 1e6} MB`);
      const picture = await post("upload", { name: file.name }, file);
      await refresh();
      state.pictures[picture.id] ??= picture;
      if (first === undefined) choose((first = picture.id));
    } catch (error) {
      refusals.push(`${file.name}: ${error instanceof TypeError ? "not added; drop files, not folders" : error.message}`);
    }
  }
  tell(refusals.slice(0, 3).join(". "));
}

async function save(which) {
  tell("");
  try {
    await post("save", { ...which, ...choices() });
    asked++;
    awaitsSaving = true;
  } catch (error) {
    complain(error);
  }
  refresh();
}

const KEYS = {
  " ": () => viewer.show(viewer.showing === "before" ? "after" : "before"),
  f: () => KEYS[" "](),
  s: () => viewer.show("split"),
  n: (event) => nextPlace(event.shiftKey ? -1 : 1),
  0: () => viewer.zoomTo(0),
  1: () => viewer.zoomTo(1),
  2: () => viewer.zoomTo(2),
  4: () => viewer.zoomTo(4),
  "+": () => viewer.zoomBy(1),
  "=": () => viewer.zoomBy(1),
  "-": () => viewer.zoomBy(-1),
  pageup: () => choose(chosen - 1),
  pagedown: () => choose(chosen + 1),
};

document.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  const taken = event.target.matches(key === " " ? "select, button, [type=checkbox]" : "select");
  if (taken || event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(KEYS, key)) return;
  event.preventDefault();
  KEYS[key](event);
});
$("#filmstrip").addEventListener("keydown", (event) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!step) return;
  event.preventDefault();
  choose(chosen + step);
  $("#filmstrip").children[chosen].focus();
});
// After a click, Space should flip the picture and not press the same button again.
document.addEventListener("click", (event) => {
  if (event.detail > 0 && event.target.closest("#tools button, .card")) $("#stage").focus({ preventScroll: true });
});
all("[data-show]").forEach((button) => button.addEventListener("click", () => viewer.show(button.dataset.show)));
all("[data-zoom]").forEach((button) => button.addEventListener("click", () => viewer.zoomTo(+button.dataset.zoom)));
all("#add, #choose").forEach((button) => button.addEventListener("click", () => $("#files").click()));
$("#next").addEventListener("click", () => nextPlace(1));
$("#choices").addEventListener("input", applyChoices);
$("#choices").addEventListener("submit", (event) => event.preventDefault());
$("#save").addEventListener("click", () => save({ id: chosen }));
$("#save-all").addEventListener("click", () => save({}));
$("#cancel").addEventListener("click", () => post("cancel").then(refresh, complain));
$("#files").addEventListener("change", ({ target }) => {
  upload([...target.files]);
  target.value = "";
});
$("#quit").addEventListener("click", async () => {
  await post("quit").catch(() => {});
  asked++;
  clearTimeout(timer);
  document.body.classList.add("stopped");
  tell("achromat has stopped. You can close this page.");
});
document.addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dropping");
});
document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
document.addEventListener("drop", (event) => {
  event.preventDefault();
  document.body.classList.remove("dropping");
  upload([...event.dataTransfer.files]);
});
refresh();
