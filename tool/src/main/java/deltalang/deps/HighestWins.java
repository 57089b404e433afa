package deltalang.deps;

import org.eclipse.aether.collection.DependencyGraphTransformer;
import org.eclipse.aether.util.graph.transformer.ConfigurableVersionSelector;
import org.eclipse.aether.util.graph.transformer.ConflictResolver;
import org.eclipse.aether.util.graph.transformer.ConflictResolver.ConflictItem;
import org.eclipse.aether.util.graph.transformer.SimpleOptionalitySelector;

/** Delta's rule for two versions. Maven Resolver's own "highest" lets a direct dependency hold the others back. */
final class HighestWins implements ConfigurableVersionSelector.SelectionStrategy {
    @SuppressWarnings("deprecation") // The successors of these scope rules are internal to Maven Resolver.
    static DependencyGraphTransformer transformer() {
        return new ConflictResolver(
                new ConfigurableVersionSelector(new HighestWins()),
                new org.eclipse.aether.util.graph.transformer.JavaScopeSelector(),
                new SimpleOptionalitySelector(),
                new org.eclipse.aether.util.graph.transformer.JavaScopeDeriver());
    }

    @Override
    public boolean isBetter(ConflictItem candidate, ConflictItem winner) {
        int order = candidate.getNode().getVersion().compareTo(winner.getNode().getVersion());
        return order > 0 || (order == 0 && candidate.getDepth() < winner.getDepth());
    }
}
