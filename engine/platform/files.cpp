#include "engine/platform/files.h"

#include "engine/core/hash.h"
#include "engine/core/id.h"
#include "engine/core/text.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

namespace diorama {
namespace fs = std::filesystem;
namespace {

std::string systemError() {
    return lowercase(std::generic_category().message(errno));
}

tl::unexpected<Error> cannotWrite() {
    return fail("cannot be written: {}", systemError());
}

Result<> writeAll(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(descriptor, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            return cannotWrite();
        }
        bytes.remove_prefix(std::max<ssize_t>(written, 0));
    }
    return {};
}

/// Follows symbolic links, to a file that need not exist yet.
Path linkTarget(Path path) {
    // Linux gives up after as many links, which may be a loop.
    constexpr int maxLinks = 40;
    std::error_code error;
    for (int links = 0; links < maxLinks && fs::is_symlink(path, error); ++links) {
        path = path.parent_path() / fs::read_symlink(path, error);
    }
    return fs::absolute(path, error);
}

/// Makes a rename in the folder survive a power cut.
void syncFolder(const Path& folder) {
    const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
}

/// Gives an open file the name `path`, unless it was created with that name. Returns whether it has the name now.
bool ensureNamed(int descriptor, const Path& path) {
    if (access(path.c_str(), F_OK) == 0) {
        return true;
    }
    const std::string openFile = fmt::format("/proc/self/fd/{}", descriptor);
    return linkat(AT_FDCWD, openFile.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

/// A scope guard that removes the files and folders on its list, last first, unless keep() is called.
class NewPaths {
public:
    NewPaths() = default;
    NewPaths(const NewPaths&) = delete;
    NewPaths& operator=(const NewPaths&) = delete;

    ~NewPaths() {
        std::error_code ignored;
        while (!m_paths.empty()) {
            fs::remove(m_paths.back(), ignored);
            m_paths.pop_back();
        }
    }

    void add(const Path& path) { m_paths.push_back(path); }
    void keep() { m_paths.clear(); }

private:
    std::vector<Path> m_paths;
};

Result<> writeNewAsset(const Path& path, std::string_view bytes, NewPaths& created) {
    std::error_code error;
    if (fs::create_directory(path.parent_path(), error)) {
        created.add(path.parent_path());
    }

    // A link that came with someone else's project must not lead the writing elsewhere.
    if (fs::is_symlink(path, error)) {
        fs::remove(path, error);
    }

    DIORAMA_TRY(writeFileAtomically(path, bytes));
    created.add(path);
    return {};
}

} // namespace

Result<std::string> readFile(const Path& path, std::size_t maxBytes) {
    struct stat status{};
    if (stat(path.c_str(), &status) != 0) {
        return fail("{}", systemError());
    }
    if (!S_ISREG(status.st_mode)) {
        return fail("it is {}, not a file", S_ISDIR(status.st_mode) ? "a folder" : "a device or a pipe");
    }
    if (static_cast<std::size_t>(status.st_size) > maxFileSize) {
        return fail("the file is larger than the limit of {} GB", maxFileSize >> 30U);
    }

    std::ifstream stream(path, std::ios::binary);
    std::string bytes(std::min<std::size_t>(status.st_size, maxBytes), '\0');
    if (!stream || !stream.read(bytes.data(), std::ssize(bytes))) {
        return fail("cannot be read: {}", systemError());
    }
    return bytes;
}

std::string extensionOf(const Path& path) {
    return lowercase(path.extension().string());
}

Path folderOf(const Path& file) {
    const Path folder = linkTarget(file).parent_path();
    std::error_code error;
    const Path canonical = fs::weakly_canonical(folder, error);
    return error ? folder : canonical;
}

Path fullPathOf(const Path& file) {
    std::error_code error;
    const Path folder = fs::weakly_canonical(fs::absolute(file, error).parent_path(), error);
    return error ? file : folder / file.filename();
}

std::string fileNamePart(std::string_view name) {
    constexpr std::size_t maxBytes = 100;
    std::string part = validUtf8(name);

    // The cut must not fall inside a character.
    const auto isContinuationByte = [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80; };
    std::size_t end = std::min(part.size(), maxBytes);
    while (isContinuationByte(part[end])) {
        --end;
    }
    part.resize(end);

    // These are the characters that Windows forbids in a name.
    const auto isUnsafe = [](char c) {
        return static_cast<unsigned char>(c) < ' ' || std::string_view("/\\:*?\"<>|").find(c) != std::string_view::npos;
    };
    std::ranges::replace_if(part, isUnsafe, '_');
    return part;
}

std::size_t fileStamp(const Path& file) {
    struct stat status{};
    if (stat(file.c_str(), &status) != 0) {
        return 0;
    }

    const std::array<std::int64_t, 4> facts{static_cast<std::int64_t>(status.st_ino), status.st_size,
                                            status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
    return ArrayHash()(facts);
}

std::optional<FileIdentity> fileIdentity(const Path& file) {
    struct stat status{};
    if (stat(file.c_str(), &status) != 0) {
        return std::nullopt;
    }
    return FileIdentity{status.st_dev, status.st_ino};
}

AtomicFile::AtomicFile(Path destination, Path temporary, int descriptor)
    : m_destination(std::move(destination)), m_temporary(std::move(temporary)), m_descriptor(descriptor) {}

AtomicFile::AtomicFile(AtomicFile&& other) noexcept
    : m_destination(std::move(other.m_destination)), m_temporary(std::exchange(other.m_temporary, {})),
      m_descriptor(std::exchange(other.m_descriptor, -1)) {}

AtomicFile::~AtomicFile() {
    if (m_descriptor >= 0) {
        close(m_descriptor);
    }
    if (!m_temporary.empty()) {
        unlink(m_temporary.c_str());
    }
}

Result<AtomicFile> AtomicFile::create(const Path& destination) {
    Path target = linkTarget(destination);
    struct stat old{};
    const bool exists = stat(target.c_str(), &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        return fail("cannot be written: it is not a regular file");
    }
    if (exists && access(target.c_str(), W_OK) != 0) {
        return cannotWrite();
    }

    // A file without a name leaves nothing behind if the program is killed. Not every file system has them.
    Path temporary = target.parent_path() / fmt::format(".diorama-{}.tmp", Id::random().text());
    int descriptor = open(target.parent_path().c_str(), O_RDWR | O_TMPFILE | O_CLOEXEC, 0666);
    if (descriptor < 0) {
        descriptor = open(temporary.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    if (descriptor < 0 && errno == ENOENT) {
        return fail("cannot be written: its folder does not exist");
    }
    if (descriptor < 0) {
        return cannotWrite();
    }

    if (exists) {
        constexpr mode_t permissionBits = 07777;
        fchmod(descriptor, old.st_mode & permissionBits);
    }
    return AtomicFile(std::move(target), std::move(temporary), descriptor);
}

Result<> checkNotCancelled(const Progress* progress) {
    if (progress && progress->cancelled) {
        return fail("cancelled");
    }
    return {};
}

Result<> truncateAndAppend(const Path& file, std::size_t length, std::string_view bytes) {
    const int descriptor = open(file.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    if (descriptor < 0) {
        return cannotWrite();
    }

    Result<> status;
    if (ftruncate(descriptor, static_cast<off_t>(length)) != 0 || !writeAll(descriptor, bytes) ||
        fdatasync(descriptor) != 0) {
        status = cannotWrite();
    }
    close(descriptor);
    return status;
}

Result<> AtomicFile::write(std::string_view bytes) const {
    return writeAll(m_descriptor, bytes);
}

int AtomicFile::duplicateHandle() const {
    return fcntl(m_descriptor, F_DUPFD_CLOEXEC, 0);
}

Result<> AtomicFile::sync() const {
    if (fsync(m_descriptor) != 0) {
        return cannotWrite();
    }
    return {};
}

Result<> AtomicFile::commit() {
    DIORAMA_TRY(sync());
    if (!ensureNamed(m_descriptor, m_temporary)) {
        return cannotWrite();
    }
    if (close(std::exchange(m_descriptor, -1)) != 0) {
        return cannotWrite();
    }

    if (rename(m_temporary.c_str(), m_destination.c_str()) != 0) {
        return cannotWrite();
    }
    m_temporary.clear();
    syncFolder(m_destination.parent_path());
    return {};
}

Result<> writeFileAtomically(const Path& path, std::string_view bytes) {
    Result<AtomicFile> file = AtomicFile::create(path);
    DIORAMA_TRY(file);
    DIORAMA_TRY(file->write(bytes));
    return file->commit();
}

bool FileSet::isInPlace(const Path& asset, std::string_view bytes) {
    std::error_code error;
    return fs::file_size(asset, error) == bytes.size();
}

Result<> FileSet::write(const Progress* progress) const {
    std::vector<AtomicFile> staged;
    for (const auto& [path, bytes] : files) {
        DIORAMA_TRY(checkNotCancelled(progress), path.string());
        Result<AtomicFile> file = AtomicFile::create(path);
        DIORAMA_TRY(file, path.string());
        DIORAMA_TRY(file->write(bytes), path.string());
        DIORAMA_TRY(file->sync(), path.string());
        staged.push_back(std::move(*file));
    }

    NewPaths created;
    for (const auto& [path, bytes] : assets) {
        DIORAMA_TRY(checkNotCancelled(progress), path.string());
        if (!isInPlace(path, bytes)) {
            DIORAMA_TRY(writeNewAsset(path, bytes, created), path.string());
        }
    }

    // This is the last moment to cancel, since files that refer to each other have to be replaced together.
    DIORAMA_TRY(checkNotCancelled(progress));
    for (std::size_t i = 0; i < staged.size(); ++i) {
        DIORAMA_TRY(staged[i].commit(), files[i].first.string());
    }
    created.keep();
    return {};
}

TemporaryFolder::TemporaryFolder() {
    std::error_code error;
    Path base = fs::temp_directory_path(error);
    if (error) {
        base = "/tmp";
    }

    std::string pattern = base / "diorama-XXXXXX";
    if (mkdtemp(pattern.data())) {
        m_path = pattern;
    }
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code error;
    fs::remove_all(m_path, error);
}

} // namespace diorama
