package deltalang.evolve;

import deltalang.api.ApiPatch;
import deltalang.refactor.Impact.Level;
import deltalang.syntax.Statement;

/**
 * One statement about a library's API, in the form that needs none of the library's imports.
 *
 * @param level {@code point} if the statement says all that its users need
 * @param prepare adds what the statement names and the API does not have yet
 * @param effect what the statement then does to the API
 */
public record Step(Statement statement, Level level, ApiPatch prepare, ApiPatch effect) {}
