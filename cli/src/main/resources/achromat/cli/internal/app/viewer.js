// The before/after view. Only the visible part of a picture is ever corrected and fetched.
import { image, Latest } from "./server.js";

/** Below this scale the visible part would take too long, and the original's overview is shown. */
const LEAST_COMPARED = 0.5;
const SCALES = [0.5, 1, 2, 4, 8];
const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

export class Viewer {
  #stage;
  #canvas;
  #divider;
  #changed;
  #picture;
  #choices = {};
  /** The picture's point in the middle of the stage. */
  #centre = [0, 0];
  /** The last image of each layer, with the query that it answers. */
  #parts = {};
  #layers = {};
  #split = 0.5;
  /** Screen pixels for each of the picture's; 0 fits the picture to the stage. */
  zoom = 1;
  /** "split", "before" or "after". */
  showing = "split";
  /** The most pixels of a picture that achromat draws at once. */
  largestView = Infinity;

  constructor(stage, changed, failed) {
    this.#stage = stage;
    this.#canvas = stage.querySelector("canvas");
    this.#divider = stage.querySelector("#divider");
    this.#changed = changed;
    for (const layer of ["overview", "before", "after"]) {
      this.#layers[layer] = new Latest((query) => image(layer, query), (query, bitmap, error, last) => {
        if (error) failed(error);
        this.#parts[layer]?.bitmap?.close();
        this.#parts[layer] = { query, bitmap, last, error };
        this.#draw();
      });
    }
    new ResizeObserver(() => this.#update()).observe(stage);
    this.#listen();
  }

  /** Shows a picture at its most changed place, or nothing. */
  open(picture) {
    this.#picture = picture;
    this.zoom = 1;
    this.goTo(picture?.places[0] ?? [0, 0]);
  }

  choose(choices) {
    this.#choices = choices;
    this.#update();
  }

  goTo(point) {
    this.#centre = point;
    this.zoom = SCALES.find((scale) => scale >= Math.max(1, this.zoom) && this.#compares(scale)) ?? SCALES.at(-1);
    this.#update();
    // Near the picture's edge the point cannot be in the middle, so the line goes to it.
    const across = (this.#origin()[0] + point[0] * this.#scale()) / this.#screen()[0];
    this.#split = this.#picture ? clamp(across || 0.5, 0.1, 0.9) : 0.5;
    this.#draw();
  }

  show(showing) {
    this.showing = showing;
    this.#draw();
  }

  /** Zooms about a point of the stage, given from its middle in screen pixels, or else about the line. */
  zoomTo(zoom, about = [this.showing === "split" ? (this.#split - 0.5) * this.#screen()[0] : 0, 0]) {
    const was = this.#scale();
    this.zoom = zoom;
    this.#centre = this.#centre.map((c, axis) => c + about[axis] * (1 / was - 1 / this.#scale()));
    this.#update();
  }

  zoomBy(direction, about) {
    const now = this.#scale();
    const next = direction > 0 ? SCALES.find((s) => s > now) : SCALES.findLast((s) => s < now);
    this.zoomTo(next ?? (direction > 0 ? this.zoom : 0), about);
  }

  #size = () => [this.#picture?.width ?? 1, this.#picture?.height ?? 1];

  #screen = () => [this.#stage.clientWidth, this.#stage.clientHeight].map((side) => Math.round(side * devicePixelRatio));

  #scale() {
    return this.zoom || Math.min(1, ...this.#screen().map((side, axis) => side / this.#size()[axis]));
  }

  /** Where the picture's corner is on the canvas. It is a whole pixel, so that 100% is exact. */
  #origin = () => this.#centre.map((c, axis) => Math.round(this.#screen()[axis] / 2 - c * this.#scale()));

  /** How many of the picture's pixels the stage needs along each axis, at most. */
  #span = (scale) => this.#size().map((side, axis) => Math.min(side, Math.ceil(this.#screen()[axis] / scale) + 1));

  /** Whether before and after can be drawn at a scale. On a large screen, 50% may be too much. */
  #compares(scale) {
    const [width, height] = this.#span(scale);
    return scale >= LEAST_COMPARED && width * height <= this.largestView;
  }

  #pan(by) {
    this.#centre = this.#centre.map((c, axis) => c + by[axis] / this.#scale());
    this.#update();
  }

  #update() {
    const scale = this.#scale();
    const size = this.#size();
    const screen = this.#screen();
    if (this.#picture && screen[0] > 0) {
      this.#centre = this.#centre.map((c, axis) => {
        const reach = Math.min(size[axis], screen[axis] / scale) / 2;
        return clamp(c, reach, size[axis] - reach);
      });
      const id = this.#picture.id;
      const { sharpen, defringe, ...finish } = this.#choices;
      if (this.#compares(scale)) {
        const [x, y] = this.#origin().map((at) => Math.max(0, Math.floor(-at / scale)));
        const [width, height] = [x, y].map((from, axis) => Math.min(size[axis] - from, this.#span(scale)[axis]));
        this.#layers.after.want({ id, x, y, width, height, ...this.#choices });
        this.#layers.before.want({ id, x, y, width, height, ...finish });
      }
      this.#layers.overview.want({ id, ...finish });
    }
    this.#draw();
  }

  #draw() {
    const [width, height] = this.#screen();
    Object.assign(this.#canvas, { width, height });
    const compares = Boolean(this.#picture) && this.#compares(this.#scale());
    const showing = compares ? this.showing : "";
    this.#paint("overview", 0, width);
    if (compares) {
      const cut = Math.round(width * { split: this.#split, before: 1, after: 0 }[showing]);
      this.#paint("before", 0, cut);
      this.#paint("after", cut, width);
    }
    const overview = Boolean(this.#picture) && !compares;
    this.#stage.classList.toggle("overview", overview);
    this.#stage.querySelector("#left-tag").textContent =
      overview ? "The original. Click a place to compare it" : showing && showing !== "after" ? "Before" : "";
    // Where the result is missing, the overview of the original shows through.
    const after = this.#parts.after?.error ? "The original. The result could not be drawn" : "After";
    this.#stage.querySelector("#right-tag").textContent = showing && showing !== "before" ? after : "";
    this.#divider.hidden = showing !== "split";
    this.#divider.style.left = `${100 * this.#split}%`;
    this.#divider.setAttribute("aria-valuenow", Math.round(100 * this.#split));
    const waiting = Object.entries(this.#layers).some(([name, layer]) => layer.busy || this.#parts[name]?.last === false);
    this.#stage.setAttribute("aria-busy", waiting);
    this.#changed();
  }

  /** Paints a layer between two columns of the canvas. */
  #paint(layer, from, to) {
    const part = this.#parts[layer];
    if (!part?.bitmap || part.query.id !== this.#picture?.id) return;
    const { x = 0, y = 0, width = this.#picture.width, height = this.#picture.height } = part.query;
    const scale = this.#scale();
    const [left, top] = this.#origin();
    const pen = this.#canvas.getContext("2d");
    pen.save();
    pen.beginPath();
    pen.rect(from, 0, to - from, this.#canvas.height);
    pen.clip();
    pen.imageSmoothingEnabled = layer === "overview" || scale < 1;
    pen.imageSmoothingQuality = "high";
    const box = [left + x * scale, top + y * scale, width * scale, height * scale];
    pen.clearRect(...box);
    pen.drawImage(part.bitmap, ...box);
    pen.restore();
  }

  #listen() {
    const stage = this.#stage;
    const fromMiddle = (event) => {
      const box = stage.getBoundingClientRect();
      return [event.clientX - box.left - box.width / 2, event.clientY - box.top - box.height / 2]
        .map((distance) => distance * devicePixelRatio);
    };
    const splitAt = (share) => {
      this.#split = clamp(share, 0, 1);
      this.#draw();
    };
    let held;
    stage.addEventListener("pointerdown", (event) => {
      stage.setPointerCapture(event.pointerId);
      held = { onDivider: event.target === this.#divider, at: fromMiddle(event) };
      if (stage.classList.contains("overview")) {
        this.goTo(this.#centre.map((c, axis) => c + held.at[axis] / this.#scale()));
      }
    });
    stage.addEventListener("pointermove", (event) => {
      if (!held) return;
      const at = fromMiddle(event);
      if (held.onDivider) splitAt(0.5 + at[0] / this.#screen()[0]);
      else this.#pan([held.at[0] - at[0], held.at[1] - at[1]]);
      held.at = at;
    });
    stage.addEventListener("lostpointercapture", () => (held = undefined));
    // A touchpad sends many small steps where a wheel sends one.
    let turned = 0;
    stage.addEventListener("wheel", (event) => {
      event.preventDefault();
      turned += event.deltaY * (event.ctrlKey ? 4 : 1);
      if (Math.abs(turned) >= 100) {
        this.zoomBy(-turned, fromMiddle(event));
        turned = 0;
      }
    }, { passive: false });
    stage.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
      if (!step || event.altKey) return;
      event.preventDefault();
      if (event.target === this.#divider) splitAt(this.#split + 0.02 * (step[0] - step[1]));
      else this.#pan(step.map((sign) => 120 * sign * devicePixelRatio));
    });
  }
}
