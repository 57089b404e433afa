package deltalang.project;

import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.SystemReader;
import org.jspecify.annotations.Nullable;

/**
 * Keeps JGit to reading. Left alone it starts git to find the system's configuration, spends seconds timing the file
 * system with files of its own in the repository, and saves the result in the user's home.
 */
public final class QuietJGit extends SystemReader.Delegate {
    private QuietJGit(SystemReader usual) {
        super(usual);
    }

    public static synchronized void install() {
        if (!(SystemReader.getInstance() instanceof QuietJGit)) {
            SystemReader.setInstance(new QuietJGit(SystemReader.getInstance()));
        }
    }

    @Override
    public FileBasedConfig openSystemConfig(@Nullable Config parent, FS fs) {
        return new Fixed(fs);
    }

    @Override
    public FileBasedConfig openUserConfig(@Nullable Config parent, FS fs) {
        return new Fixed(fs);
    }

    @Override
    public FileBasedConfig openJGitConfig(@Nullable Config parent, FS fs) {
        return new Fixed(fs);
    }

    /** Empty, but for a safe answer about the timing of any file system. */
    private static final class Fixed extends FileBasedConfig {
        Fixed(FS fs) {
            super(null, null, fs);
        }

        @Override
        public @Nullable String getString(String section, @Nullable String subsection, String name) {
            return section.equals("filesystem") ? "2 seconds" : null;
        }

        @Override
        public void load() {}

        @Override
        public void save() {}

        @Override
        public boolean isOutdated() {
            return false;
        }
    }
}
