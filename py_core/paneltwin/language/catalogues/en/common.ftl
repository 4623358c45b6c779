unknown-name = There is no { $what } { $given }.
did-you-mean = Did you mean { $name }?
choose-from = Choose from: { $names }.
some-of =
    { $more ->
        [0] { $items }
       *[other] { $items } and { $more } more
    }
between-items = ,{ " " }
between-two = { " " }and{ " " }
between-clauses = ;{ " " }
between-sentences = { " " }
verbatim = { $text }
severity =
    { $severity ->
        [error] error
        [warning] warning
       *[note] note
    }
not-a-time = { $text } is not a time. Give a number with ns, us, ms or s.
