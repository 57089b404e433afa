package deltalang.assist;

import deltalang.text.Span;

/** Some text in one of the program's files. */
public record Spot(String path, Span span) {}
