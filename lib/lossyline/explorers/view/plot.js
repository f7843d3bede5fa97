// Curves and bars. Each panel's draw() returns the numbers that it drew.

const BOX = { left: 58, right: WIDTH - 16, top: 8, bottom: HEIGHT - 42 };

function horizontalAxis(axis, box) {
  const { fraction } = span(axis);
  const place = (x) => box.left + fraction(x) * (box.right - box.left);
  const marks = ticks(axis).flatMap((x) => [
    svg("path", { class: "ll-grid", d: `M${place(x)} ${box.top}V${box.bottom}` }),
    label(place(x), box.bottom + 16, tickLabel(x)),
  ]);
  return { place, marks: [...marks, label((box.left + box.right) / 2, HEIGHT - 6, axis.label)] };
}

function verticalAxis(axis, box) {
  const { fraction } = span(axis);
  const place = (y) => box.bottom - fraction(y) * (box.bottom - box.top);
  const marks = ticks(axis).flatMap((y) => [
    svg("path", { class: "ll-grid", d: `M${box.left} ${place(y)}H${box.right}` }),
    label(box.left - 5, place(y) + 4, tickLabel(y), "end"),
  ]);
  const title = label(-(box.top + box.bottom) / 2, 12, axis.label, "middle", { transform: "rotate(-90)" });
  return { place, marks: [...marks, title] };
}

function Plot(plot) {
  const legend = plot.curves.map((curve, i) => legendEntry(curve.label, strokeOf(curve, i)));
  const description = `${plot.title}: ${plot.y.label} against ${plot.x.label}`;
  const { element, picture } = panelFrame(plot.title, description, legend);
  const area = { x: BOX.left, y: BOX.top, width: BOX.right - BOX.left, height: BOX.bottom - BOX.top };

  function draw(values) {
    const xAxis = resolveAxis(plot.x, values);
    const xs = steps(plot.points).map(span(xAxis).at);
    const formulas = plot.curves.map((curve) => curve.formula(values));
    const ys = formulas.map((formula) => xs.map((x) => formula(x)));
    const x = horizontalAxis(xAxis, BOX);
    const y = verticalAxis(resolveAxis(plot.y, values, ys.flat()), BOX);
    const shapes = ys.map((row, i) =>
      svg("path", { ...strokeOf(plot.curves[i], i), d: pathThrough(row.map((v, k) => [x.place(xs[k]), y.place(v)])) }),
    );
    const now = values[plot.sweep];
    if (Number.isFinite(x.place(now))) {
      shapes.push(svg("path", { class: "ll-cursor", d: `M${x.place(now)} ${BOX.top}V${BOX.bottom}` }));
      formulas.forEach((formula, i) => {
        const cy = y.place(formula(now));
        if (plot.curves[i].marked && Number.isFinite(cy)) shapes.push(svg("circle", { cx: x.place(now), cy, r: 4.5, fill: colourOf(i) }));
      });
    }
    // A nested <svg> clips its contents to the plotting area.
    const clipped = svg("svg", { ...area, viewBox: Object.values(area).join(" ") }, ...shapes);
    picture.replaceChildren(...x.marks, ...y.marks, svg("rect", { ...area, class: "ll-frame" }), clipped);
    return { x: xs, curves: ys };
  }
  return { element, draw };
}

function Bars(chart) {
  const { element, picture } = panelFrame(chart.title, `${chart.title}: ${chart.axis.label}`, []);
  const box = { ...BOX, left: 16 };
  const row = (box.bottom - box.top) / chart.bars.length;

  function draw(values) {
    const lengths = chart.bars.map((bar) => evaluate(bar.formula, values));
    const axis = resolveAxis(chart.axis, values, [0, ...lengths]);
    const x = horizontalAxis(axis, box);
    const edge = (value) => x.place(clamp(value, axis.low, axis.high));
    const shapes = lengths.flatMap((value, i) => {
      const middle = box.top + row * (i + 0.5);
      const text = label(box.left + 3, middle - 4, `${chart.bars[i].label}: ${format(value, 3)}`, "start");
      if (Number.isNaN(value)) return [text];
      const d = `M${edge(0)} ${middle + 1}H${edge(value)}v${Math.min(20, row / 2.6)}H${edge(0)}z`;
      return [text, svg("path", { d, fill: colourOf(i) })];
    });
    picture.replaceChildren(...x.marks, ...shapes);
    return { bars: lengths };
  }
  return { element, draw };
}
