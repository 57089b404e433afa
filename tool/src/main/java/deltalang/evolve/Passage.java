package deltalang.evolve;

import deltalang.api.Api;

/**
 * A step with the whole API on either side of it.
 *
 * @param version the release that it belongs to
 * @param before has all that the statement names
 */
public record Passage(String version, Step step, Api before, Api after) {}
