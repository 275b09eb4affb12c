//! Seconds against n on logarithmic axes, as SVG.

pub struct Line {
    pub name: String,
    pub points: Vec<(f64, f64)>,
}

pub fn svg(lines: &[Line]) -> String {
    let x = |n: f64| 70.0 + 400.0 * (n / 2.5).log10() / 2.0;
    let y = |seconds: f64| 330.0 - 310.0 * (seconds.log10() + 5.0) / 7.0;
    let label = |x: f64, y: f64, anchor: &str, text: &str| {
        format!("<text x=\"{x:.0}\" y=\"{y:.0}\" text-anchor=\"{anchor}\">{text}</text>\n")
    };
    let mut svg = String::from(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 660 375\" font-family=\"sans-serif\" font-size=\"12\">\n\
         <rect width=\"660\" height=\"375\" fill=\"white\"/>\n",
    );
    for (text, power) in
        ["10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s", "10 s", "100 s"].into_iter().zip(-5..)
    {
        let y = y(10f64.powi(power));
        svg +=
            &format!("<path d=\"M70 {y:.0}H470\" stroke=\"#ddd\"/>\n{}", label(62.0, y + 4.0, "end", text));
    }
    for n in [3.0, 10.0, 20.0, 40.0, 60.0, 100.0, 200.0] {
        svg += &format!(
            "<path d=\"M{:.0} 20V330\" stroke=\"#ddd\"/>\n{}",
            x(n),
            label(x(n), 346.0, "middle", &n.to_string())
        );
    }
    svg += &label(270.0, 366.0, "middle", "n, for (n+1) × n Gaussian pencils");
    for (k, line) in lines.iter().enumerate() {
        let style = format!(
            "fill=\"none\" stroke-width=\"2\" stroke=\"{}\" stroke-dasharray=\"{}\"",
            ["#1565c0", "#d84315"][k % 2],
            ["none", "6 4"][k / 2 % 2]
        );
        let points: Vec<String> =
            line.points.iter().map(|&(n, seconds)| format!("{:.1},{:.1}", x(n), y(seconds))).collect();
        let row = 40.0 + 20.0 * k as f64;
        svg += &format!(
            "<polyline points=\"{}\" {style}/>\n<path d=\"M485 {row}h28\" {style}/>\n",
            points.join(" ")
        );
        svg += &label(520.0, row + 4.0, "start", &line.name);
    }
    svg + "</svg>\n"
}
