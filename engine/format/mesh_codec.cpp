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
constexpr std::size_t scalarBytes = 4;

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
        if (number < std::numeric_limits<Scalar>::lowest() || number > std::numeric_limits<Scalar>::max() ||
            (std::is_integral_v<Scalar> && number != std::floor(number))) {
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
    out += '[';
    for (const auto number :
         std::span(reinterpret_cast<const ScalarOf<T>*>(values.data()), values.size() * sizeof(T) / scalarBytes)) {
        // "-0" would read back as an integer, and lose its sign.
        fmt::format_to(std::back_inserter(out), "{}{}{}", out.back() == '[' ? "" : ",", number,
                       number == 0 && std::signbit(number) ? ".0" : "");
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

Result<MeshPart> readPart(const Record& record, Primitive fallback) {
    const Result<Primitive> primitive = primitiveNamed(findMember(record, "primitive"), fallback);
    DIORAMA_TRY(primitive);
    MeshPart part{*primitive};
    for (const auto& [key, field] : {std::pair("first", &part.first), std::pair("count", &part.count)}) {
        const Value* value = findMember(record, key);
        const double* number = value ? value->get<double>() : nullptr;
        if (!number || *number < 0 || *number > std::numeric_limits<std::uint32_t>::max()) {
            return fail("{}: expected a whole number", key);
        }
        *field = static_cast<std::uint32_t>(*number);
    }
    return part;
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

/// The same for the arrays that only a mesh that bends has.
template <class Arrays, class Visit, class VisitSets>
void forEachBendingArray(Arrays& mesh, Visit visit, VisitSets visitSets) {
    visit("joints", mesh.joints);
    visit("weights", mesh.weights);
    visitSets("morphPositions", mesh.morphPositions);
    visitSets("morphNormals", mesh.morphNormals);
}

template <class T>
void appendSets(std::string& out, std::string_view key, const std::vector<std::vector<T>>& sets) {
    for (const auto& set : sets) {
        out += &set == sets.data() ? fmt::format(",\"{}\":[", key) : ",";
        appendArray(out, set);
    }
    out += sets.empty() ? "" : "]";
}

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
        const std::size_t size = word() * sizeof(T);
        values.resize(size <= m_rest.size() ? size / sizeof(T) : 0);
        take(values.data(), size);
    }
    template <class T>
    void sets(std::vector<std::vector<T>>& values) {
        for (std::uint32_t left = word(); left > 0 && !m_short; --left) {
            array(values.emplace_back());
        }
    }

    [[nodiscard]] bool hasMore() const { return !m_rest.empty(); }
    [[nodiscard]] bool isShort() const { return m_short; }

private:
    void take(void* out, std::size_t size) {
        m_short = m_short || size > m_rest.size();
        if (!m_short && size > 0) {
            std::memcpy(out, m_rest.data(), size);
            m_rest.remove_prefix(size);
        }
    }

    std::string_view m_rest;
    bool m_short = false;
};

} // namespace

bool isMeshKey(std::string_view key) {
    constexpr std::array keys{"primitive", "parts",   "positions", "normals", "generateNormals", "colors",      "uvs",
                              "sizes",     "indices", "joints",    "weights", "morphPositions",  "morphNormals"};
    return std::ranges::find(keys, key) != keys.end();
}

Result<MeshArrays> meshFromJson(simdjson::dom::object record) {
    MeshArrays mesh;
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
    forEachBendingArray(mesh, read, readAll);
    DIORAMA_TRY(status);
    mesh.generatedNormals = has("generateNormals") && jsonToValue(element).as<bool>();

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
    const auto primitiveMember = [](const MeshPart& part) {
        return part.primitive == Primitive::Triangles
                   ? Record()
                   : Record{{"primitive", std::string(primitiveNames[static_cast<std::size_t>(part.primitive)])}};
    };
    if (mesh.parts.size() == 1 && mesh.parts.front().count == mesh.elementCount()) {
        appendJsonMembers(out, primitiveMember(mesh.parts.front()));
    } else {
        List parts;
        for (const MeshPart& part : mesh.parts) {
            Record members = primitiveMember(part);
            members.insert(members.end(),
                           {{"first", static_cast<double>(part.first)}, {"count", static_cast<double>(part.count)}});
            parts.emplace_back(std::move(members));
        }
        appendJsonMembers(out, {{"parts", std::move(parts)}});
    }
    const auto write = [&](std::string_view key, const auto& values) {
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
    forEachBendingArray(mesh, write, [&](std::string_view key, const auto& sets) { appendSets(out, key, sets); });
}

Result<MeshArrays> meshFromBinary(std::string_view bytes) {
    if (!bytes.starts_with(magic)) {
        return fail("it is not a mesh file");
    }
    BinaryReader reader(bytes.substr(magic.size()));
    if (const std::uint32_t version = reader.word(); version > binaryVersion) {
        return fail("it is a mesh file of version {}, from a newer Diorama", version);
    }
    MeshArrays mesh;
    mesh.generatedNormals = (reader.word() & 1U) != 0;
    std::vector<glm::uvec3> parts;
    reader.array(parts);
    forEachArray(mesh, [&](const char*, auto& values) { reader.array(values); });
    reader.sets(mesh.uvs);
    if (reader.hasMore()) {
        forEachBendingArray(
            mesh, [&](const char*, auto& values) { reader.array(values); },
            [&](const char*, auto& sets) { reader.sets(sets); });
    }
    if (reader.isShort()) {
        return fail("the file ends too early; it may have been cut short");
    }
    for (const glm::uvec3& part : parts) {
        if (part.x >= primitiveNames.size()) {
            return fail("parts: {} is not a kind of primitive", part.x);
        }
        mesh.parts.push_back({static_cast<Primitive>(part.x), part.y, part.z});
    }
    DIORAMA_TRY(mesh.validate());
    return mesh;
}

std::string meshToBinary(const MeshData& mesh) {
    std::string out(magic);
    const auto word = [&](std::size_t value) {
        const auto narrow = static_cast<std::uint32_t>(value);
        out.append(reinterpret_cast<const char*>(&narrow), sizeof narrow);
    };
    const auto array = [&]<class T>(const std::vector<T>& values) {
        word(values.size());
        out.append(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T));
    };
    word(binaryVersion);
    word(mesh.generatedNormals ? 1 : 0);
    std::vector<glm::uvec3> parts(mesh.parts.size());
    std::ranges::transform(mesh.parts, parts.begin(),
                           [](const MeshPart& part) { return glm::uvec3(part.primitive, part.first, part.count); });
    array(parts);
    forEachArray(mesh, [&](const char*, const auto& values) { array(values); });
    const auto sets = [&](const char*, const auto& all) {
        word(all.size());
        std::ranges::for_each(all, array);
    };
    sets("uvs", mesh.uvs);
    if (!mesh.joints.empty() || !mesh.morphPositions.empty()) {
        forEachBendingArray(mesh, [&](const char*, const auto& values) { array(values); }, sets);
    }
    return out;
}

} // namespace diorama
