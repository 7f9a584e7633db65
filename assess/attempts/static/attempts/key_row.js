// A row of keys for what a phone's keyboard hides. They are the same in every box, so they say nothing of its answer.

export const TYPED_IN = "form.script :is(input[type=text], textarea)";

const POWERS = { "²": "squared", "³": "cubed", "⁴": "to the fourth" };
const SIGNS = {
  "^": "to the power", "(": "open bracket", ")": "close bracket", "/": "divided by", "-": "minus", ...POWERS,
  "×10^": "times ten to the power", "+": "plus", "*": "times", "√": "square root", "=": "equals",
  "<": "less than", ">": "greater than", "[": "open square bracket", "]": "close square bracket", "_": "subscript",
};
const GREEK = {
  π: "pi", α: "alpha", β: "beta", γ: "gamma", δ: "delta", ε: "epsilon", θ: "theta", κ: "kappa", λ: "lambda", μ: "mu",
  ν: "nu", ρ: "rho", σ: "sigma", τ: "tau", φ: "phi", ψ: "psi", ω: "omega", Δ: "capital delta", Σ: "capital sigma", Ω: "capital omega",
};
const UNITS = ["kN", "N", "m", "mm", "/", ...Object.keys(POWERS), "MPa", "GPa", "kPa", "Pa", "MN", "cm", "°", "rad", "%", "kg", "s", "Hz", "J", "W"];
const NAMES = { ...SIGNS, ...GREEK, "°": "degrees", "%": "per cent" };

const make = (tag, fields = {}) => Object.assign(document.createElement(tag), fields);

export class KeyRow {
  element = make("div", { className: "key-row no-print", role: "group", ariaLabel: "Keys for mathematics", hidden: true });
  #keys = make("div", { className: "keys" });
  #switches = [this.#switch("αβ", "Greek letters", Object.keys(GREEK)), this.#switch("Units", "Units", UNITS)];
  #field = null;

  constructor() {
    this.element.append(this.#keys, ...this.#switches);
    this.#show(Object.keys(SIGNS));
    // The box keeps the focus, or the phone would put its keyboard away.
    this.element.addEventListener("mousedown", (event) => event.preventDefault());
    document.addEventListener("focusin", ({ target }) => this.#follow(target));
    document.addEventListener("focusout", ({ relatedTarget }) => this.#follow(relatedTarget));
    document.querySelector("main").append(this.element);
    this.#follow(document.activeElement);
  }

  #follow(focused) {
    if (this.element.contains(focused)) return;
    this.#field = focused?.matches(TYPED_IN) ? focused : null;
    this.element.hidden = !this.#field;
  }

  #switch(textContent, ariaLabel, keys) {
    const button = make("button", { type: "button", textContent, ariaLabel, ariaPressed: "false" });
    button.addEventListener("click", () => {
      const on = button.ariaPressed === "false";
      for (const each of this.#switches) each.ariaPressed = String(on && each === button);
      this.#show(on ? keys : Object.keys(SIGNS));
    });
    return button;
  }

  #show(keys) {
    this.#keys.replaceChildren(...keys.map((key) => {
      const button = make("button", { type: "button", textContent: key === "-" ? "−" : key, ariaLabel: NAMES[key] ?? key });
      button.addEventListener("click", () => this.#type(key));
      return button;
    }));
    this.#keys.scrollLeft = 0;
  }

  #type(key) {
    const field = this.#field;
    field.focus({ preventScroll: true });
    // Run together, "m" and "N" would be millinewtons.
    const apart = /^[a-z]/i.test(key) && /[\p{L}\p{N})\]]$/u.test(field.value.slice(0, field.selectionStart));
    // Unlike setting the value, this can be undone, and obeys the box's limit.
    document.execCommand("insertText", false, apart ? ` ${key}` : key);
  }
}
