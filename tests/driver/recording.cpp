#include "tests/driver/hook.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <thread>

namespace diorama::driver {

namespace {

template <auto& Pointer>
using Watch = Hook<Pointer, DriverRecord>;

/// This is GL_TEXTURE or GL_BUFFER, and the object's name.
using Object = std::pair<GLenum, GLuint>;
/// Uploads are numbered in the order in which they are made.
using Uploads = std::set<int>;

struct Upload {
    int number = 0;
    void* context = nullptr;
};

struct Fence {
    Uploads covered;
    void* context = nullptr;
    /// Another context may wait for ever for a fence that was not flushed.
    bool isFlushed = false;
};

struct Recording {
    DriverRecord record;
    std::thread::id testThread = std::this_thread::get_id();

    std::size_t unsubmittedVertices = 0;
    std::size_t unsubmittedInstances = 0;

    int uploadCount = 0;
    std::map<Object, Upload> uploads;
    /// For each context, the uploads that it made or waited for.
    std::map<void*, Uploads> seen;
    std::map<GLsync, Fence> fences;

    std::map<GLuint, std::size_t> backgroundImages;
};

std::optional<Recording> recording;

template <class Change>
void note(const Change& change) {
    const std::scoped_lock lock(stateMutex());
    if (recording) {
        change(*recording);
    }
}

GLuint boundName(GLenum binding) {
    GLint name = 0;
    glGetIntegerv(binding, &name);
    return name;
}

void noteUpload(GLenum kind, GLenum binding) {
    note([&](Recording& now) {
        now.uploads[{kind, boundName(binding)}] = {++now.uploadCount, currentContext()};
        now.seen[currentContext()].insert(now.uploadCount);
    });
}

void noteUse(const Object& object) {
    note([&](Recording& now) {
        const auto upload = now.uploads.find(object);
        if (upload == now.uploads.end() || upload->second.context == currentContext()) {
            return;
        }
        ++now.record.sharedUses;
        if (!now.seen[currentContext()].contains(upload->second.number)) {
            ++now.record.unfencedUses;
        }
    });
}

void noteDeletion(GLenum kind, std::span<const GLuint> names) {
    note([&](Recording& now) {
        for (const GLuint name : names) {
            now.uploads.erase({kind, name});
            if (kind == GL_TEXTURE && std::this_thread::get_id() != now.testThread) {
                now.backgroundImages.erase(name);
            }
        }
    });
}

void noteImage(std::size_t bytes) {
    note([&](Recording& now) {
        if (std::this_thread::get_id() == now.testThread) {
            return;
        }
        now.backgroundImages[boundName(GL_TEXTURE_BINDING_2D)] = bytes;
        std::size_t total = 0;
        for (const auto& [name, size] : now.backgroundImages) {
            total += size;
        }
        now.record.peakBackgroundImageBytes = std::max(now.record.peakBackgroundImageBytes, total);
    });
}

void noteDraw(std::size_t verticesEach, std::size_t instances) {
    note([&](Recording& now) {
        now.unsubmittedVertices += verticesEach * instances;
        now.unsubmittedInstances += instances;
        DriverRecord& record = now.record;
        record.maxVerticesInASubmission = std::max(record.maxVerticesInASubmission, now.unsubmittedVertices);
        record.maxInstancesInASubmission = std::max(record.maxInstancesInASubmission, now.unsubmittedInstances);
    });
}

void noteFlush(Recording& now) {
    now.unsubmittedVertices = 0;
    now.unsubmittedInstances = 0;
    for (auto& [sync, fence] : now.fences) {
        fence.isFlushed = fence.isFlushed || fence.context == currentContext();
    }
}

void watchObjects() {
    Watch<glTexImage2D>::install([](GLenum target, GLint level, GLint format, GLsizei width, GLsizei height,
                                    GLint border, GLenum layout, GLenum type, const void* pixels) {
        Watch<glTexImage2D>::passOn(target, level, format, width, height, border, layout, type, pixels);
        if (pixels) {
            noteUpload(GL_TEXTURE, GL_TEXTURE_BINDING_2D);
            noteImage(std::size_t{4} * width * height);
        }
    });
    Watch<glBufferData>::install([](GLenum target, GLsizeiptr size, const void* data, GLenum usage) {
        Watch<glBufferData>::passOn(target, size, data, usage);
        if (target == GL_COPY_WRITE_BUFFER) {
            noteUpload(GL_BUFFER, GL_COPY_WRITE_BUFFER_BINDING);
        }
    });
    Watch<glBindTexture>::install([](GLenum target, GLuint name) {
        noteUse({GL_TEXTURE, name});
        Watch<glBindTexture>::passOn(target, name);
    });
    Watch<glBindBuffer>::install([](GLenum target, GLuint name) {
        noteUse({GL_BUFFER, name});
        Watch<glBindBuffer>::passOn(target, name);
    });
    Watch<glDeleteTextures>::install([](GLsizei count, const GLuint* names) {
        noteDeletion(GL_TEXTURE, std::span(names, count));
        Watch<glDeleteTextures>::passOn(count, names);
    });
    Watch<glDeleteBuffers>::install([](GLsizei count, const GLuint* names) {
        noteDeletion(GL_BUFFER, std::span(names, count));
        Watch<glDeleteBuffers>::passOn(count, names);
    });
    Watch<glLinkProgram>::install([](GLuint program) {
        Watch<glLinkProgram>::passOn(program);
        note([&](Recording& now) { growToFit(now.record.maxNeeds, program); });
    });
}

void watchSubmissions() {
    Watch<glDrawArraysInstanced>::install([](GLenum mode, GLint first, GLsizei count, GLsizei instances) {
        noteDraw(count, instances);
        Watch<glDrawArraysInstanced>::passOn(mode, first, count, instances);
    });
    Watch<glDrawElementsInstanced>::install(
        [](GLenum mode, GLsizei count, GLenum type, const void* offset, GLsizei instances) {
            noteDraw(count, instances);
            Watch<glDrawElementsInstanced>::passOn(mode, count, type, offset, instances);
        });
    Watch<glFlush>::install([] {
        note(noteFlush);
        Watch<glFlush>::passOn();
    });
    Watch<glFenceSync>::install([](GLenum condition, GLbitfield flags) {
        GLsync sync = Watch<glFenceSync>::passOn(condition, flags);
        note([&](Recording& now) { now.fences[sync] = {now.seen[currentContext()], currentContext()}; });
        return sync;
    });
    Watch<glWaitSync>::install([](GLsync sync, GLbitfield flags, GLuint64 timeout) {
        note([&](Recording& now) {
            if (const Fence& fence = now.fences[sync]; fence.isFlushed) {
                now.seen[currentContext()].insert(fence.covered.begin(), fence.covered.end());
            }
        });
        Watch<glWaitSync>::passOn(sync, flags, timeout);
    });
}

} // namespace

void installRecordingHooks() {
    watchObjects();
    watchSubmissions();
}

void startRecording() {
    recording = Recording();
}

void stopRecording() {
    recording.reset();
}

} // namespace diorama::driver

diorama::DriverRecord diorama::FaultyDriver::record() const {
    DriverRecord copy;
    driver::note([&](const driver::Recording& now) { copy = now.record; });
    return copy;
}
