package deltalang.cli;

import deltalang.data.StoredTypes;
import deltalang.run.Inputs;
import deltalang.run.OneLiner;
import deltalang.run.Plan;
import deltalang.run.Scope;
import java.util.List;

/** {@code delta -e CODE}. Only {@code -C} gives it a project: nothing around it alters what it does. */
record OneLinerCommand(String code, boolean lines, List<String> libraries, List<String> arguments) implements Command {
    @Override
    public int run(Invocation invocation) {
        Scope scope = invocation.target() == null
                ? Scope.EMPTY
                : Scope.of(invocation.project(), invocation.builder(), StoredTypes.mentionsData(code));
        Plan plan = new OneLiner(code, lines).plan(scope.with(libraries, invocation.host()), invocation.builder());
        return new Starter(invocation).startAndRemember(plan, arguments, Inputs::new);
    }
}
