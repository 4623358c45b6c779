lesson-choose-first = Choose an answer first.
lesson-wrong-answer = Not that one. Think again, or try it on the bench.
lesson-unusable = The lesson { $file } cannot be used.
wanted-text = text in quotes
what-fact = fact
lesson-not-yet = Not yet. Read the step again.
lesson-right = Right.
lesson-needs-bench = Its first [[step]] needs a bench. Add one.
