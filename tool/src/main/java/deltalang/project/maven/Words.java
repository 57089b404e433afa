package deltalang.project.maven;

import deltalang.problem.Place;
import deltalang.project.Dependency.Library;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** What a {@link Memo} holds: values are added in some order, and taken in the same. */
public final class Words {
    private final List<String> words;
    private int next;

    public Words() {
        this(new ArrayList<>());
    }

    Words(List<String> words) {
        this.words = words;
    }

    public List<String> all() {
        return words;
    }

    public Words add(Object... values) {
        for (Object value : values) {
            words.add(String.valueOf(value));
        }
        return this;
    }

    public Words addTexts(Collection<String> texts) {
        add(texts.size());
        words.addAll(texts);
        return this;
    }

    /** Without its place, which does not change what it means. */
    public Words addLibrary(Library library) {
        return add(library.name(), library.version(), library.classifier(), library.type(), library.scope())
                .addTexts(library.exclusions());
    }

    Words addLibraries(List<Library> libraries) {
        add(libraries.size());
        for (Library library : libraries) {
            Place place = library.place() == null ? Place.ofFile("") : library.place();
            addLibrary(library).add(place.file(), place.line(), place.column(), place.length(), place.lineText());
        }
        return this;
    }

    public String text() {
        return words.get(next++);
    }

    public int number() {
        return Integer.parseInt(text());
    }

    public boolean flag() {
        return Boolean.parseBoolean(text());
    }

    public List<String> texts() {
        int count = number();
        next += count;
        return List.copyOf(words.subList(next - count, next));
    }

    public Library library() {
        return new Library(text(), text(), text(), text(), text(), texts(), null);
    }

    List<Library> libraries() {
        List<Library> libraries = new ArrayList<>();
        for (int count = number(); count > 0; count--) {
            Library library = library();
            Place place = new Place(text(), number(), number(), number(), text());
            libraries.add(library.at(place.file().isEmpty() ? null : place));
        }
        return List.copyOf(libraries);
    }
}
