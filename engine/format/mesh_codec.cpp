#include "engine/format/mesh_codec.h"

#include "engine/format/json_writer.h"
#include "engine/scene/materials/texture_layer.h"

#include <fmt/ranges.h>

#include <cstring>

namespace diorama {
namespace {

static_assert(std::endian::native == std::endian::little, "mesh files are little-endian");

constexpr std::string_view magic = "DMSH";
constexpr std::uint32_t binaryVersion = 1;
constexpr std::uint32_t generatedNormalsFlag = 1;
constexpr std::size_t scalarBytes = 4;

/// A part as a mesh file stores it.
struct StoredPart {
    std::uint32_t primitive;
    std::uint32_t first;
    std::uint32_t count;
};
static_assert(sizeof(StoredPart) == 3 * scalarBytes);

/// Every array is made of 32-bit scalars. Those of indices and joints are integers, and all others are floats.
template <class T>
using ScalarOf = std::conditional_t<std::is_integral_v<T> || std::is_same_v<T, glm::uvec4>, std::uint32_t, float>;

template <class T>
Result<> readArray(JsonElement element, std::vector<T>& out) {
    using Scalar = ScalarOf<T>;
    constexpr std::size_t width = sizeof(T) / scalarBytes;
    simdjson::dom::array array;
    if (element.get(array) != simdjson::SUCCESS) {
        return fail("expected a list of numbers");
    }

    std::vector<Scalar> numbers;
    for (const JsonElement item : array) {
        double number = 0;
        if (item.get(number) != simdjson::SUCCESS) {
            return fail("item {} is not a number", numbers.size() + 1);
        }
        const bool outOfRange =
            number < std::numeric_limits<Scalar>::lowest() || number > std::numeric_limits<Scalar>::max();
        const bool losesFraction = std::is_integral_v<Scalar> && number != std::floor(number);
        if (outOfRange || losesFraction) {
            return fail("item {}, {}, is out of range", numbers.size() + 1, number);
        }
        numbers.push_back(static_cast<Scalar>(number));
    }

    if (numbers.size() % width != 0) {
        return fail("{} numbers do not divide into groups of {}", numbers.size(), width);
    }
    out.resize(numbers.size() / width);
    std::ranges::copy(numbers, reinterpret_cast<Scalar*>(out.data()));
    return {};
}

template <class T>
void appendArray(std::string& out, const std::vector<T>& values) {
    const std::span numbers(reinterpret_cast<const ScalarOf<T>*>(values.data()),
                            values.size() * sizeof(T) / scalarBytes);
    out += '[';
    for (const auto number : numbers) {
        if (out.back() != '[') {
            out += ',';
        }
        fmt::format_to(std::back_inserter(out), "{}", number);

        // "-0" would read back as an integer, and lose its sign.
        if (number == 0 && std::signbit(number)) {
            out += ".0";
        }
    }
    out += ']';
}

Result<Primitive> primitiveNamed(const Value* name, Primitive fallback) {
    if (!name) {
        return fallback;
    }
    const auto* found = std::ranges::find(primitiveNames, name->as<std::string>());
    if (found == primitiveNames.end()) {
        return fail("primitive: {} is not one of {}", toJson(*name), fmt::join(primitiveNames, ", "));
    }
    return static_cast<Primitive>(found - primitiveNames.begin());
}

Result<std::uint32_t> readPartNumber(const Record& record, std::string_view key) {
    const double* number = memberOf(record, key).get<double>();
    if (!number || *number < 0 || *number > std::numeric_limits<std::uint32_t>::max()) {
        return fail("{}: expected a whole number", key);
    }
    return static_cast<std::uint32_t>(*number);
}

Result<MeshPart> readPart(const Record& record, Primitive fallback) {
    const Result<Primitive> primitive = primitiveNamed(findMember(record, "primitive"), fallback);
    DIORAMA_TRY(primitive);
    const Result<std::uint32_t> first = readPartNumber(record, "first");
    DIORAMA_TRY(first);
    const Result<std::uint32_t> count = readPartNumber(record, "count");
    DIORAMA_TRY(count);
    return MeshPart{*primitive, *first, *count};
}

/// Returns the member that names a part's primitive. Triangles are the default, and need none.
Record primitiveMember(const MeshPart& part) {
    if (part.primitive == Primitive::Triangles) {
        return {};
    }
    return {{"primitive", std::string(primitiveNames[static_cast<std::size_t>(part.primitive)])}};
}

void appendParts(std::string& out, const MeshData& mesh) {
    // A single part that spans the whole mesh needs no list.
    if (mesh.parts.size() == 1 && mesh.parts.front().count == mesh.elementCount()) {
        appendJsonMembers(out, primitiveMember(mesh.parts.front()));
        return;
    }

    List parts;
    for (const MeshPart& part : mesh.parts) {
        Record members = primitiveMember(part);
        members.emplace_back("first", static_cast<double>(part.first));
        members.emplace_back("count", static_cast<double>(part.count));
        parts.emplace_back(std::move(members));
    }
    appendJsonMembers(out, {{"parts", std::move(parts)}});
}

template <class T>
Result<> readSets(JsonElement element, std::vector<std::vector<T>>& out) {
    simdjson::dom::array sets;
    if (element.get(sets) != simdjson::SUCCESS) {
        return fail("expected a list of lists");
    }
    for (const JsonElement set : sets) {
        DIORAMA_TRY(readArray(set, out.emplace_back()));
    }
    return {};
}

/// Calls `visit` with the key and the storage of each flat array but the texture coordinates.
template <class Arrays, class Visit>
void forEachArray(Arrays& mesh, Visit visit) {
    visit("positions", mesh.positions);
    visit("normals", mesh.normals);
    visit("colors", mesh.colors);
    visit("sizes", mesh.sizes);
    visit("indices", mesh.indices);
}

/// Does the same for the arrays of skins and morph targets. `visitSets` gets those that are lists of arrays.
template <class Arrays, class Visit, class VisitSets>
void forEachDeformArray(Arrays& mesh, Visit visit, VisitSets visitSets) {
    visit("joints", mesh.joints);
    visit("weights", mesh.weights);
    visitSets("morphPositions", mesh.morphPositions);
    visitSets("morphNormals", mesh.morphNormals);
}

template <class T>
void appendSets(std::string& out, std::string_view key, const std::vector<std::vector<T>>& sets) {
    if (sets.empty()) {
        return;
    }

    out += fmt::format(",\"{}\":[", key);
    for (const auto& set : sets) {
        if (&set != sets.data()) {
            out += ',';
        }
        appendArray(out, set);
    }
    out += ']';
}

/// Reads the fields of a mesh file in turn. Once a field runs past the end, all further reads give zero or nothing, so
/// the caller checks isTruncated() only at the end.
class BinaryReader {
public:
    explicit BinaryReader(std::string_view bytes) : m_rest(bytes) {}

    std::uint32_t word() {
        std::uint32_t value = 0;
        take(&value, sizeof value);
        return value;
    }

    template <class T>
    void array(std::vector<T>& values) {
        // A damaged count must not take more memory than the file has bytes.
        const std::size_t size = word() * sizeof(T);
        values.resize(size <= m_rest.size() ? size / sizeof(T) : 0);
        take(values.data(), size);
    }

    template <class T>
    void sets(std::vector<std::vector<T>>& values) {
        for (std::uint32_t left = word(); left > 0 && !m_truncated; --left) {
            array(values.emplace_back());
        }
    }

    [[nodiscard]] bool hasMore() const { return !m_rest.empty(); }
    [[nodiscard]] bool isTruncated() const { return m_truncated; }

private:
    void take(void* out, std::size_t size) {
        if (size > m_rest.size()) {
            m_truncated = true;
        }
        if (!m_truncated && size > 0) {
            std::memcpy(out, m_rest.data(), size);
            m_rest.remove_prefix(size);
        }
    }

    std::string_view m_rest;
    bool m_truncated = false;
};

} // namespace

bool isMeshKey(std::string_view key) {
    constexpr std::array keys{"primitive", "parts",   "positions", "normals", "generateNormals", "colors",      "uvs",
                              "sizes",     "indices", "joints",    "weights", "morphPositions",  "morphNormals"};
    return std::ranges::find(keys, key) != keys.end();
}

Result<MeshArrays> meshFromJson(simdjson::dom::object record) {
    MeshArrays mesh;

    // `has` leaves the member that it found in `element`. After an error, the remaining arrays are skipped.
    Result<> status;
    JsonElement element;
    const auto has = [&](const char* key) { return record[key].get(element) == simdjson::SUCCESS; };
    const auto read = [&](const char* key, auto& values) {
        if (status && has(key)) {
            status = readArray(element, values).map_error([&](const Error& error) { return error.at(key); });
        }
    };
    const auto readAll = [&](const char* key, auto& sets) {
        if (status && has(key)) {
            status = readSets(element, sets).map_error([&](const Error& error) { return error.at(key); });
        }
    };

    forEachArray(mesh, read);
    readAll("uvs", mesh.uvs);
    forEachDeformArray(mesh, read, readAll);
    DIORAMA_TRY(status);
    mesh.generatedNormals = has("generateNormals") && jsonToValue(element).as<bool>();

    // The mesh's own primitive is the default for its parts.
    const Value name = has("primitive") ? jsonToValue(element) : Value("triangles");
    const Result<Primitive> primitive = primitiveNamed(&name, {});
    DIORAMA_TRY(primitive);

    const Value parts = has("parts") ? jsonToValue(element) : Value(List());
    if (!parts.get<List>()) {
        return fail("parts: expected a list of objects");
    }
    for (const Value& item : parts.as<List>()) {
        const Result<MeshPart> part = readPart(item.as<Record>(), *primitive);
        DIORAMA_TRY(part, "parts");
        mesh.parts.push_back(*part);
    }
    if (mesh.parts.empty()) {
        mesh.parts.push_back({*primitive, 0, mesh.elementCount()});
    }

    DIORAMA_TRY(mesh.validate());
    return mesh;
}

void appendMeshJson(std::string& out, const MeshData& mesh) {
    appendParts(out, mesh);

    const auto write = [&](std::string_view key, const auto& values) {
        // In the file, the texture coordinates come just before the indices.
        if (key == "indices") {
            appendSets(out, "uvs", mesh.uvs);
        }
        if (key == "normals" && mesh.generatedNormals) {
            out += ",\"generateNormals\":true";
        } else if (!values.empty()) {
            out += fmt::format(",\"{}\":", key);
            appendArray(out, values);
        }
    };
    forEachArray(mesh, write);
    forEachDeformArray(mesh, write, [&](std::string_view key, const auto& sets) { appendSets(out, key, sets); });
}

Result<MeshArrays> meshFromBinary(std::string_view bytes) {
    if (!bytes.starts_with(magic)) {
        return fail("it is not a mesh file");
    }
    BinaryReader reader(bytes.substr(magic.size()));
    if (const std::uint32_t version = reader.word(); version > binaryVersion) {
        return fail("it is a mesh file of version {}, from a newer Diorama", version);
    }

    const auto readOne = [&](const char*, auto& values) { reader.array(values); };
    const auto readAll = [&](const char*, auto& sets) { reader.sets(sets); };
    MeshArrays mesh;
    mesh.generatedNormals = (reader.word() & generatedNormalsFlag) != 0;
    std::vector<StoredPart> parts;
    reader.array(parts);
    forEachArray(mesh, readOne);
    reader.sets(mesh.uvs);

    // The file of a mesh without a skin or morph targets ends here.
    if (reader.hasMore()) {
        forEachDeformArray(mesh, readOne, readAll);
    }
    if (reader.isTruncated()) {
        return fail("the file ends too early; it may have been cut short");
    }

    for (const StoredPart& part : parts) {
        if (part.primitive >= primitiveNames.size()) {
            return fail("parts: {} is not a kind of primitive", part.primitive);
        }
        mesh.parts.push_back({static_cast<Primitive>(part.primitive), part.first, part.count});
    }
    DIORAMA_TRY(mesh.validate());
    return mesh;
}

std::string meshToBinary(const MeshData& mesh) {
    std::string out(magic);
    const auto writeWord = [&](std::size_t value) {
        const auto word = static_cast<std::uint32_t>(value);
        out.append(reinterpret_cast<const char*>(&word), sizeof word);
    };
    const auto writeArray = [&]<class T>(const std::vector<T>& values) {
        writeWord(values.size());
        out.append(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T));
    };
    const auto writeOne = [&](const char*, const auto& values) { writeArray(values); };
    const auto writeAllSets = [&](const char*, const auto& sets) {
        writeWord(sets.size());
        std::ranges::for_each(sets, writeArray);
    };

    writeWord(binaryVersion);
    writeWord(mesh.generatedNormals ? generatedNormalsFlag : 0);

    std::vector<StoredPart> parts;
    parts.reserve(mesh.parts.size());
    for (const MeshPart& part : mesh.parts) {
        parts.push_back({static_cast<std::uint32_t>(part.primitive), part.first, part.count});
    }
    writeArray(parts);

    forEachArray(mesh, writeOne);
    writeAllSets("uvs", mesh.uvs);
    if (!mesh.joints.empty() || !mesh.morphPositions.empty()) {
        forEachDeformArray(mesh, writeOne, writeAllSets);
    }
    return out;
}

} // namespace diorama
