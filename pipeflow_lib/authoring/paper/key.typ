// The marker's key: how to mark, and then each student's values.

#import "parts.typ": *

#let heading-of(question) = [*#question.number. #question.title* (#marks(question.marks))]

#let how-to-mark(exam, wording) = {
  align(center, text(size: 1.7em)[*Marking key: #exam.title*])
  subheading[Typing the answers into answers.csv]
  list(
    [Type what the student wrote in each box, right or wrong. If they gave another unit, type that too: #raw("250 mm").],
    [Leave a cell empty for an empty box. Leave the whole row empty for a student who was absent.],
    [For a student who sat the exam and answered nothing, type #raw("-") in any cell.],
    [For a spare paper, type the student's id in that paper's row.],
    [Where a column asks for a mark, give it yourself, by the scheme below.],
  )
  subheading[Marking without the computer]
  [A value in the accepted range is right. So is one that is right for the student's own earlier values, which this key
    cannot show and #raw("pipeflow grade") works out. Each mistake's value is what comes of that mistake alone.]
  for (question, words) in exam.questions.zip(wording).filter(((question, _)) => question.boxes == ()) {
    subheading(heading-of(question))
    words.scheme
    if question.grid == none [_A model answer._ #words.model]
  }
}

#let row(question, words, each) = {
  (
    if each.box == none { each.variable } else [#question.boxes.at(each.box).part #box(words.labels.at(each.box))],
    strong(each.right),
    each.accepted,
    each.mistakes.map(((value, name)) => [#strong(value): #name]).join(linebreak()),
  )
}

#let values(exam, wording, paper) = table(
  columns: (3.1cm, 2.6cm, 3.6cm, 1fr),
  stroke: (x, y) => (bottom: 0.3pt + luma(170)),
  inset: (x: 0.45em, y: 0.4em),
  table.header(
    table.cell(colspan: 4, fill: luma(225), text(size: 1.2em, whose(paper))),
    ..([Answer], [Right value], [Accepted], [Common mistakes]).map(emph),
  ),
  ..for (question, words, part) in exam.questions.zip(wording, paper.parts) {
    let givens = part.givens.map(((_, label, value)) => [#label: #box(strong(value))]).join("; ")
    let by-hand = if question.boxes == () [Mark by the scheme at the front. ]
    (table.cell(colspan: 4, fill: luma(245))[#heading-of(question) #h(0.5em) #by-hand #givens],)
    part.rows.map(each => row(question, words, each)).flatten()
  },
)

#let key(exam, front, wording) = setting(exam, 9pt, {
  set page(
    margin: 1.7cm,
    footer: [Marking key: #exam.title. Not for students.],
  )
  if exam.first {
    text(size: 10.5pt, how-to-mark(exam, wording))
    pagebreak()
  }
  // A student's table stays on one page. One that may be too long for that starts a page.
  let rows = exam.papers.first().parts.map(part => 1 + part.rows.len()).sum()
  for paper in exam.papers {
    if rows > 22 { pagebreak(weak: true) }
    block(breakable: rows > 22, below: 0.7cm, values(exam, wording, paper))
  }
})
