#pragma once

#include <fmt/format.h>
#include <tl/expected.hpp>

#include <string>
#include <utility>
#include <vector>

namespace diorama {

/// What was wrong with some input. Each caller on the way up adds the place it knows about, so that the finished
/// message reads "file: record: key: cause".
struct Error {
    std::string message;

    /// Returns this error with `place` in front.
    [[nodiscard]] Error at(std::string_view place) const { return {fmt::format("{}: {}", place, message)}; }
};

/// A value, or the error that bad input caused.
template <class T = void>
using Result = tl::expected<T, Error>;

/// Problems that did not stop the work, each a finished message.
using Warnings = std::vector<std::string>;

/// Formats a new error, which converts to any Result.
template <class... Args>
[[nodiscard]] tl::unexpected<Error> fail(fmt::format_string<Args...> format, Args&&... args) {
    return tl::unexpected(Error{fmt::format(format, std::forward<Args>(args)...)});
}

/// Passes on the error of a failed result.
template <class T>
[[nodiscard]] tl::unexpected<Error> failure(const Result<T>& result) {
    return tl::unexpected(result.error());
}

/// Passes on the error of a failed result, saying where it arose.
template <class T>
[[nodiscard]] tl::unexpected<Error> failure(const Result<T>& result, std::string_view place) {
    return tl::unexpected(result.error().at(place));
}

} // namespace diorama

/// Returns from the calling function if a result holds an error. An optional second argument names the place.
#define DIORAMA_TRY(result, ...)                                                                                       \
    do {                                                                                                               \
        if (const auto& tried = (result); !tried) {                                                                    \
            return ::diorama::failure(tried __VA_OPT__(, ) __VA_ARGS__);                                               \
        }                                                                                                              \
    } while (false)
