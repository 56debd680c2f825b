// Lays out report.json. Only the labs' formulas are evaluated; every other string stays a string.

#let report = json("report.json")
#let cover = report.cover
#let small = 12pt
#let indent = 12.5mm

#set document(title: cover.title)
#set text(font: ("Libertinus Serif", "DejaVu Serif", "DejaVu Sans"), size: 14pt)
#set text(lang: report.language, hyphenate: false)
#set par(leading: 0.5em, spacing: 0.5em)
#set page(
  paper: "a4",
  margin: (left: 30mm, right: 10mm, y: 20mm),
  header: context if here().page() > 1 {
    set text(size: small)
    cover.draft_mark
    h(1fr)
    counter(page).display()
  },
)
#show heading: it => block(above: 1.5em, below: 0.9em, sticky: true, inset: (left: indent))[
  #set par(justify: false, first-line-indent: 0pt)
  #text(size: 14pt, weight: "bold", it.body)
]

// A word longer than a line may break anywhere, or it would run off the page.
#let wrapping(words) = {
  show regex("\S{36,}"): it => it.text.clusters().map(box).join()
  words
}
#let lines(strings) = strings.map(wrapping).join(linebreak())
#let paragraph(body) = par(justify: true, first-line-indent: (amount: indent, all: true), body)
#let equation(source) = eval(source, mode: "markup")
#let styled(span) = {
  let body = if span.math == false { span.text } else { equation(span.math) }
  if span.italic { body = emph(body) }
  if span.bold { strong(body) } else { body }
}

#align(center)[
  #lines(cover.top)
  #v(2fr)
  #cover.kind
  #v(0.6em)
  #strong(upper(cover.title))
  #if cover.draft_mark != "" { v(1.5em) + box(stroke: 1pt, inset: 8pt, strong(cover.draft_mark)) }
  #v(1.5fr)
  #pad(left: 50%, align(left, lines(cover.signatures)))
  #v(1.5fr)
  #cover.bottom
]
#pagebreak()

#for part in report.parts {
  if part.kind == "heading" {
    heading(level: part.level, part.text)
  } else if part.kind == "plain" {
    block(width: 100%, sticky: part.leads, spacing: 0.6em, paragraph(part.text))
  } else if part.kind == "link" {
    par(first-line-indent: (amount: indent, all: true), link(part.url, part.url))
  } else if part.kind == "prose" {
    for spans in part.paragraphs {
      let leads = spans.last().text.ends-with(":")
      block(width: 100%, sticky: leads, spacing: 0.5em, paragraph(spans.map(styled).join()))
    }
  } else if part.kind == "quote" {
    if part.label != "" { block(width: 100%, sticky: true, above: 1.1em, paragraph(emph(part.label))) }
    for line in part.lines { if line.trim() == "" { v(0.5em) } else { paragraph(wrapping(line)) } }
  } else if part.kind == "formula" {
    block(spacing: 1.1em, breakable: false, grid(
      columns: (12mm, 1fr, 12mm),
      align: (left, center + horizon, right + horizon),
      [],
      stack(spacing: 0.8em, ..part.lines.map(line => math.equation(block: true, equation(line).body))),
      part.caption,
    ))
  } else if part.kind == "table" {
    set text(size: small)
    // The font's own superscript figures are too small to print a power of ten with.
    show regex("[⁻⁰¹²³⁴-⁹]+"): it => super(typographic: false, size: 0.75em, it.text.normalize(form: "nfkc"))
    show regex("\\^\\(.*?\\)"): it => super(typographic: false, size: 0.75em, it.text.slice(2, -1))
    let (head, ..body) = part.rows
    block(spacing: 1.3em, breakable: body.len() > 12, {
      block(sticky: true, below: 0.6em, part.caption)
      table(
        columns: part.shares.map(share => share * 1fr),
        stroke: 0.5pt,
        inset: (x: 2mm, y: 2.7mm), // Rows at least 8 mm high.
        align: (x, y) => horizon + if y == 0 or part.numeric.at(x) { center } else { left },
        table.header(..head),
        ..body.flatten().map(wrapping),
      )
    })
  } else if part.kind == "figure" {
    block(width: 100%, spacing: 1.2em, breakable: false, align(center, {
      image(part.file, width: part.width * 1mm, alt: part.alt)
      block(above: 0.8em, text(size: small, part.caption))
    }))
  } else {
    panic("unknown kind of part: " + part.kind)
  }
}
