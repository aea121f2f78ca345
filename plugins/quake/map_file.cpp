#include "map_file.h"

#include <QStringDecoder>

#include <charconv>
#include <stdexcept>

namespace quake {

namespace {

constexpr qsizetype maxFaces = 256;

struct Token {
    std::string_view text;
    bool quoted = false;

    [[nodiscard]] bool is(std::string_view mark) const { return !quoted && text == mark; }
    [[nodiscard]] bool isEnd() const { return is(""); }
};

QString toText(std::string_view bytes) {
    QStringDecoder utf8(QStringDecoder::Utf8, QStringDecoder::Flag::Stateless);
    const QString text = utf8(QByteArrayView(bytes.data(), std::ssize(bytes)));
    return utf8.hasError() ? QString::fromLatin1(bytes.data(), std::ssize(bytes)) : text;
}

class Parser {
public:
    Parser(std::string_view text, QStringList& warnings) : m_rest(text), m_warnings(warnings) {}

    QList<Entity> entities() {
        QList<Entity> all;
        for (Token token = next(); !token.isEnd(); token = next()) {
            if (!token.is("{")) {
                refuse("expected { to begin an entity");
            }
            all << entity();
        }
        if (all.isEmpty()) {
            refuse("there is no entity");
        }
        return all;
    }

private:
    [[noreturn]] void refuse(const char* cause) const {
        throw std::runtime_error("line " + std::to_string(m_line) + ": " + cause);
    }

    void skipSpace() {
        while (!m_rest.empty() && (static_cast<unsigned char>(m_rest.front()) <= ' ' || m_rest.starts_with("//") ||
                                   m_rest.front() == ';')) {
            m_line += m_rest.front() == '\n' || (m_rest.front() == '\r' && !m_rest.starts_with("\r\n")) ? 1 : 0;
            m_rest.remove_prefix(m_rest.front() == '/' || m_rest.front() == ';'
                                     ? std::min(m_rest.find_first_of("\r\n"), m_rest.size())
                                     : 1);
        }
    }

    /// A texture's name runs to the next space, whatever brackets it holds.
    Token next(bool isName = false) {
        skipSpace();
        const auto take = [this](std::size_t count) {
            return std::exchange(m_rest, m_rest.substr(count)).substr(0, count);
        };
        if (m_rest.starts_with('"')) {
            // A path may end in a backslash, so one counts as an escape only where the line has another quote.
            std::size_t end = m_rest.find_first_of("\"\n", 1);
            const auto isQuote = [this](std::size_t at) { return at < m_rest.size() && m_rest[at] == '"'; };
            while (isQuote(end) && m_rest[end - 1] == '\\' && isQuote(m_rest.find_first_of("\"\n", end + 1))) {
                end = m_rest.find('"', end + 1);
            }
            if (!isQuote(end)) {
                refuse("a quoted text does not end");
            }
            return {take(end + 1).substr(1, end - 1), true};
        }
        const auto isMark = [isName](char c) {
            return !isName && std::string_view("{}()[]").find(c) != std::string_view::npos;
        };
        if (!m_rest.empty() && isMark(m_rest.front())) {
            return {take(1)};
        }
        return {take(
            std::ranges::find_if(m_rest, [&](char c) { return static_cast<unsigned char>(c) <= ' ' || isMark(c); }) -
            m_rest.begin())};
    }

    bool comes(char mark) {
        skipSpace();
        return m_rest.starts_with(mark);
    }

    /// Takes nothing if it is not there, so that a short face does not swallow its brush's end.
    void expect(char mark, const char* cause) {
        if (!comes(mark)) {
            refuse(cause);
        }
        next();
    }

    double number() {
        std::string_view text = comes('}') ? "" : next().text;
        text.remove_prefix(text.starts_with('+') ? 1 : 0);
        double value = 0;
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
        if (error != std::errc() || end != text.data() + text.size() || !(std::abs(value) < 1e9)) {
            refuse("expected a number");
        }
        return value;
    }

    Vec3 vector() { return Vec3{number(), number(), number()}; }

    Face face() {
        Face read;
        for (Vec3& point : read.points) {
            expect('(', "expected ( to begin a point");
            point = vector();
            expect(')', "expected ) to end a point");
        }
        read.texture = toText(next(true).text);
        for (int i = 0; i < 2; ++i) {
            const bool valve = i == 0 ? comes('[') : read.axes.has_value();
            if (valve) {
                expect('[', "expected [ to begin an axis");
                (i == 0 ? read.axes.emplace() : *read.axes)[i] = vector();
            }
            read.offset[i] = number();
            if (valve) {
                expect(']', "expected ] to end an axis");
            }
        }
        read.rotation = number();
        read.scale = glm::dvec2{number(), number()};
        // Later games add flags.
        while (!comes('(') && !comes('}')) {
            number();
        }
        if (read.normal() == Vec3(0)) {
            refuse("a face's three points lie on one line");
        }
        return read;
    }

    void brush(Entity& owner) {
        Brush read{m_line};
        try {
            while (!comes('}')) {
                read.faces << face();
            }
            if (read.faces.size() > maxFaces) {
                refuse("it has more than 256 faces");
            }
            owner.brushes << read;
            next();
        } catch (const std::runtime_error& error) {
            m_warnings << QString("%1; the brush that begins on line %2 is skipped").arg(error.what()).arg(read.line);
            for (int depth = 1; depth > 0;) {
                const Token token = next(true);
                if (token.isEnd()) {
                    refuse("the file ends inside a brush");
                }
                depth += static_cast<int>(token.is("{")) - static_cast<int>(token.is("}"));
            }
        }
    }

    Entity entity() {
        Entity read;
        for (Token token = next(); !token.is("}"); token = next()) {
            if (token.is("{")) {
                brush(read);
                continue;
            }
            const Token value = token.quoted ? next() : Token();
            if (!value.quoted) {
                refuse(token.isEnd() ? "the file ends inside an entity" : "expected a key and a value, both in quotes");
            }
            read.properties.emplace_back(toText(token.text), toText(value.text));
        }
        return read;
    }

    std::string_view m_rest;
    int m_line = 1;
    QStringList& m_warnings;
};

QString vectorText(const Vec3& v) {
    return numberText(v.x) + ' ' + numberText(v.y) + ' ' + numberText(v.z);
}

/// Neither can end its line or its quotes.
QString quoted(QString text) {
    text.replace('\n', "\\n").remove('\r');
    for (qsizetype i = 0; i < text.size(); ++i) {
        text[i] = text[i] == '"' && (i == 0 || text[i - 1] != '\\') ? '\'' : text[i];
    }
    return '"' + text + '"';
}

/// The value's quotes follow on the same line, so a last backslash would read as an escape.
QString quotedKey(const QString& key) {
    const QString text = quoted(key);
    return text.endsWith("\\\"") ? text.chopped(2) + "/\"" : text;
}

QString faceText(const Face& face) {
    const bool isWord = !face.texture.isEmpty() &&
                        std::ranges::none_of(face.texture, [](QChar c) { return c <= ' ' || c == '"' || c == ';'; }) &&
                        !face.texture.startsWith("//") && face.texture != "{" && face.texture != "}";
    const QString offsets = face.axes ? QString("[ %1 %2 ] [ %3 %4 ]")
                                            .arg(vectorText((*face.axes)[0]), numberText(face.offset.x),
                                                 vectorText((*face.axes)[1]), numberText(face.offset.y))
                                      : numberText(face.offset.x) + ' ' + numberText(face.offset.y);
    return QString("( %1 ) ( %2 ) ( %3 ) %4 %5 %6\n")
        .arg(vectorText(face.points[0]), vectorText(face.points[1]), vectorText(face.points[2]),
             isWord ? face.texture : quoted(face.texture), offsets,
             vectorText({face.rotation, face.scale.x, face.scale.y}));
}

} // namespace

std::array<Vec3, 2> standardAxes(const Vec3& normal) {
    // Floors win a tie, then walls that face along X.
    const Vec3 size = abs(normal) * Vec3(1 + 1e-9, 1, 1 + 2e-9);
    if (size.z >= size.x && size.z >= size.y) {
        return {{{1, 0, 0}, {0, -1, 0}}};
    }
    return {{size.x >= size.y ? Vec3(0, 1, 0) : Vec3(1, 0, 0), {0, 0, -1}}};
}

std::array<Vec3, 2> Face::textureAxes() const {
    if (axes) {
        return *axes;
    }
    const auto [u, v] = standardAxes(normal());
    const double c = std::cos(glm::radians(rotation));
    const double s = std::sin(glm::radians(rotation));
    return {c * u - s * v, s * u + c * v};
}

QString Entity::value(const QString& key) const {
    const auto found = std::find_if(properties.rbegin(), properties.rend(),
                                    [&](const auto& property) { return property.first == key; });
    return found == properties.rend() ? QString() : found->second;
}

void Entity::set(const QString& key, const QString& value) {
    properties.removeIf([&](const auto& property) { return property.first == key; });
    if (!value.isEmpty()) {
        properties.insert(key == "classname" ? properties.begin() : properties.end(), {key, value});
    }
}

QString numberText(double number) {
    QString text = QString::number(std::round(number * 1e6) / 1e6 + 0.0, 'f', 6);
    while (text.endsWith('0')) {
        text.chop(1);
    }
    return text.endsWith('.') ? text.chopped(1) : text;
}

QList<Entity> parseMap(const QByteArray& bytes, QStringList& warnings) {
    const std::optional<QStringConverter::Encoding> marked =
        QStringConverter::encodingForData(bytes, bytes.startsWith('/') || bytes.indexOf('/') == 1 ? u'/' : u'{');
    const QByteArray text = marked ? QString(QStringDecoder(*marked)(bytes)).toUtf8() : bytes;
    return Parser({text.constData(), static_cast<std::size_t>(text.size())}, warnings).entities();
}

QByteArray writeMap(const QList<Entity>& entities, QStringList& warnings) {
    QString text = QString("// Game: Quake\n// Format: %1\n")
                       .arg(entities.value(0).value("mapversion") == "220" ? "Valve" : "Standard");
    for (const Entity& entity : entities) {
        text += "{\n";
        for (const auto& [key, value] : entity.properties) {
            const QString line = quotedKey(key) + ' ' + quoted(value);
            if (line != QString(R"("%1" "%2")").arg(key, value)) {
                warnings << QString("%1: a map cannot hold this property as it is, so it is written as %2")
                                .arg(entity.value("classname"), line);
            }
            text += line + '\n';
        }
        for (const Brush& brush : entity.brushes) {
            text += "{\n";
            for (const Face& face : brush.faces) {
                text += faceText(face);
            }
            text += "}\n";
        }
        text += "}\n";
    }
    return text.toUtf8();
}

} // namespace quake
