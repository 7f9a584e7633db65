"""The simulated hand's strokes, with what people add on paper, and the pad's own reading of them in a browser."""

from pathlib import Path

import numpy as np

from graders.kinds.sketch.trace import PIXELS_ACROSS
from tests.graders.kinds.sketch_cases import by_hand

SCRIPTS = Path(__file__).parents[3] / "assess" / "static" / "sketch"
READ = """async ([places, sketches]) => {
  const [{ Drawing }, { Reader }] = await Promise.all([import("/drawing.js"), import("/strokes.js")]);
  return sketches.map((strokes) => {
    const drawing = new Drawing(places.map((at) => ({ at })));
    const reader = new Reader(drawing);
    for (const stroke of strokes) reader.take(stroke);
    return drawing.text;
  });
}"""


def pad_reader(page):
    """Gives `read(case, sketches)`, the text that the pad makes of each list of strokes. No server is asked."""
    page.route("**/*", lambda route: route.fulfill(body="", content_type="text/html"))
    page.route("**/*.js", lambda route: route.fulfill(path=SCRIPTS / route.request.url.rsplit("/", 1)[1]))
    page.goto("http://localhost/")

    def read(case, sketches):
        plain = [[np.clip(stroke, [0, -100], 100).tolist() for stroke in strokes] for strokes in sketches]
        return page.evaluate(READ, [case.curve.edges.tolist(), plain])

    return read


def on_paper(case, random, shake=1.0):
    """In one stroke or one for each span, from either end; perhaps closed to the axis, shaded, and given a sign."""
    line = np.array([pair.split(",") for pair in by_hand(case, random, shake).split()], dtype=float)
    strokes = np.split(line, len(case.spans)) if random.random() < 0.4 else [line]
    strokes = [stroke[:: random.choice([1, 1, -1])] for stroke in strokes]
    if random.random() < 0.6:
        strokes = [closed(stroke, random) for stroke in strokes]
    if random.random() < 0.2:
        strokes.append(along_axis(0, 100, random))
    shading = [hatching, zigzag, lambda *_: []][random.integers(3)](line, random)
    return [*strokes, *shading, *(plus_sign(line, random) if random.random() < 0.3 else [])]


def closed(stroke, random):
    first, last = ([x + random.uniform(-2.5, 2.5) * min(abs(y) / 30, 1), random.normal()] for x, y in stroke[[0, -1]])
    back = along_axis(last[0], first[0], random) if random.random() < 0.5 else np.empty((0, 2))
    return np.vstack([first, stroke, last, back])


def along_axis(start, end, random):
    return np.column_stack([np.linspace(start, end, 12), random.normal(0, 1.2, 12)])


def hatching(line, random):
    """Each line runs from the axis until it meets the diagram, more or less."""
    lean, strokes = random.choice([0, 0.3, 1, -1]) / PIXELS_ACROSS, []
    for x in np.arange(3, 98, random.uniform(3, 7)):
        heights = np.copysign(np.arange(1, 100), np.interp(x, *line.T))
        across = x + lean * heights
        outside = (np.interp(across, *line.T, left=0, right=0) / heights < 1) | (np.abs(heights) == 99)
        tip = np.argmax(outside)
        strokes.append(np.array([[x, 0], [across[tip], heights[tip]]]) + random.normal(0, [0.5, 2], (2, 2)))
    return strokes


def zigzag(line, random):
    x = np.arange(2, 99, random.uniform(1.5, 3))
    return [np.column_stack([x, np.interp(x, *line.T) * (np.arange(len(x)) % 2) + random.normal(0, 2, len(x))])]


def plus_sign(line, random):
    x = random.uniform(10, 90)
    y = np.interp(x, *line.T) / 2
    return [np.array([[x - 3, y], [x + 3, y + 1]]), np.array([[x, y - 8], [x + 0.4, y + 8]])]
