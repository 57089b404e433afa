package deltalang.deps;

import deltalang.project.Host;
import deltalang.project.Repository;
import deltalang.project.maven.Memo;
import deltalang.project.maven.Words;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers requests from the cache, and loads Maven only for one that it has not seen. */
final class Resolver implements AutoCloseable {
    private final Host host;
    private final List<Repository> repositories;
    private final List<String> pins;
    private final boolean refresh;
    private @Nullable Collector collector;

    /**
     * Creates a resolver.
     *
     * @param repositories with folders as absolute paths
     * @param pins the locked coordinates, which settle version ranges
     * @param refresh whether to ask again what ranges and snapshots stand for
     */
    Resolver(Host host, List<Repository> repositories, List<String> pins, boolean refresh) {
        this.host = host;
        this.repositories = repositories;
        this.pins = pins;
        this.refresh = refresh;
    }

    List<Node> resolve(Request request) {
        if (request.isEmpty()) {
            return List.of();
        }
        Words question = new Words().add("tree", repositories.size()).addTexts(pins);
        for (Repository repository : repositories) {
            question.add(repository.id(), repository.location());
        }
        request.write(question);
        Memo memo = new Memo(host, host.cache(), String.join("\0", question.all()));
        Optional<Words> known = refresh ? Optional.empty() : memo.read();
        if (known.isPresent()) {
            List<Node> nodes = Node.read(known.get());
            if (areOnDisk(nodes)) {
                return nodes;
            }
        }
        List<Node> nodes = collector().resolve(request);
        if (collector().isComplete()) {
            Words answer = new Words();
            Node.write(nodes, answer);
            memo.write(answer, collector().witnesses());
        }
        return nodes;
    }

    Collector collector() {
        if (collector == null) {
            collector = new Collector(host, repositories, pins, refresh);
        }
        return collector;
    }

    private static boolean areOnDisk(List<Node> nodes) {
        for (Node node : Node.flatten(nodes)) {
            if (node.file() != null && !Files.isRegularFile(node.file())) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void close() {
        if (collector != null) {
            collector.close();
        }
    }
}
