package deltalang.support;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Outcomes as text for a person, as the XML that CI servers read, and as JSON. */
final class TestReports {
    /** What XML cannot hold, or a terminal would obey. */
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\n\\t]]");

    private TestReports() {}

    static String failure(Outcome outcome, boolean colour) {
        String place = outcome.place().isEmpty() ? "" : safe(outcome.place()) + ": ";
        List<String> lines = new ArrayList<>(List.of(outcome.message()));
        lines.addAll(outcome.details());
        return place + paint(colour, "31", "FAILED") + " " + safe(outcome.className() + " > " + outcome.name()) + "\n"
                + safe(String.join("\n", lines)).indent(4);
    }

    static String summary(List<Outcome> outcomes, boolean colour) {
        long failed = Outcome.count(outcomes, Outcome.Status.FAILED);
        long skipped = Outcome.count(outcomes, Outcome.Status.SKIPPED);
        String text = Outcome.count(outcomes, Outcome.Status.PASSED) + " passed, " + failed + " failed"
                + (skipped > 0 ? ", " + skipped + " skipped" : "");
        return paint(colour, failed > 0 ? "31" : "32", text);
    }

    static String json(List<Outcome> outcomes) {
        return outcomes.stream()
                .map(outcome -> "\n  {\"class\": %s, \"name\": %s, \"status\": %s, \"place\": %s, \"message\": %s}"
                        .formatted(
                                quoted(outcome.className()),
                                quoted(outcome.name()),
                                quoted(outcome.status().name().toLowerCase(Locale.ROOT)),
                                quoted(outcome.place()),
                                quoted(outcome.message())))
                .collect(Collectors.joining(",", "{\"tests\": [", "\n]}"));
    }

    static void writeXml(List<Outcome> outcomes, Path file) throws IOException, XMLStreamException {
        Map<String, List<Outcome>> suites = outcomes.stream()
                .collect(Collectors.groupingBy(Outcome::className, LinkedHashMap::new, Collectors.toList()));
        try (Writer writer = Files.newBufferedWriter(file)) {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(writer);
            xml.writeStartDocument("UTF-8", "1.0");
            open(xml, "testsuites", 0);
            writeCounts(xml, outcomes);
            for (Map.Entry<String, List<Outcome>> suite : suites.entrySet()) {
                open(xml, "testsuite", 1);
                xml.writeAttribute("name", safe(suite.getKey()));
                writeCounts(xml, suite.getValue());
                for (Outcome outcome : suite.getValue()) {
                    writeCase(xml, outcome);
                }
                xml.writeCharacters("\n  ");
                xml.writeEndElement();
            }
            xml.writeCharacters("\n");
            xml.writeEndDocument();
            xml.flush();
            writer.write('\n');
        }
    }

    private static void writeCounts(XMLStreamWriter xml, List<Outcome> outcomes) throws XMLStreamException {
        xml.writeAttribute("tests", Integer.toString(outcomes.size()));
        xml.writeAttribute("failures", Long.toString(Outcome.count(outcomes, Outcome.Status.FAILED)));
        xml.writeAttribute("errors", "0");
        xml.writeAttribute("skipped", Long.toString(Outcome.count(outcomes, Outcome.Status.SKIPPED)));
        xml.writeAttribute(
                "time", seconds(outcomes.stream().mapToDouble(Outcome::seconds).sum()));
    }

    private static void writeCase(XMLStreamWriter xml, Outcome outcome) throws XMLStreamException {
        open(xml, "testcase", 2);
        xml.writeAttribute("classname", safe(outcome.className()));
        xml.writeAttribute("name", safe(outcome.name()));
        xml.writeAttribute("time", seconds(outcome.seconds()));
        if (outcome.status() != Outcome.Status.PASSED) {
            boolean failed = outcome.status() == Outcome.Status.FAILED;
            xml.writeStartElement(failed ? "failure" : "skipped");
            xml.writeAttribute("message", safe(outcome.message()));
            if (failed) {
                xml.writeAttribute("type", safe(outcome.type()));
                xml.writeCharacters(failure(outcome, false));
            }
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private static void open(XMLStreamWriter xml, String name, int depth) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeStartElement(name);
    }

    private static String seconds(double seconds) {
        return String.format(Locale.ROOT, "%.3f", seconds);
    }

    private static String quoted(String text) {
        String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"");
        return '"' + safe(escaped).replace("\n", "\\n").replace("\t", "\\t") + '"';
    }

    private static String safe(String text) {
        return UNSAFE.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        "\\u%04x".formatted((int) found.group().charAt(0))));
    }

    private static String paint(boolean colour, String code, String text) {
        return colour ? "\033[" + code + "m" + text + "\033[0m" : text;
    }
}
