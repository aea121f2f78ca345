#include "map_file.h"

#include <QStringDecoder>

#include <algorithm>
#include <charconv>
#include <stdexcept>
#include <utility>

namespace quake {

namespace {

constexpr qsizetype maxFaces = 256;

struct Token {
    std::string_view text;
    bool quoted = false;

    [[nodiscard]] bool is(std::string_view mark) const { return !quoted && text == mark; }
    [[nodiscard]] bool isEnd() const { return is(""); }
};

/// Says whether a bracket is a token of its own. In a texture's name, such as "{fence", it is not.
enum class Brackets : std::uint8_t { AreTokens, AreLetters };

/// Reads UTF-8, or Latin-1 if the bytes are not valid as that.
QString decodeText(std::string_view bytes) {
    QStringDecoder utf8(QStringDecoder::Utf8, QStringDecoder::Flag::Stateless);
    const QString text = utf8(QByteArrayView(bytes.data(), std::ssize(bytes)));
    return utf8.hasError() ? QString::fromLatin1(bytes.data(), std::ssize(bytes)) : text;
}

/// Control characters count as space too.
bool isSpace(char c) {
    return static_cast<unsigned char>(c) <= ' ';
}

/// Parses a map by recursive descent.
///
///     map    = entity...
///     entity = "{" (quoted-key quoted-value | brush)... "}"
///     brush  = "{" face... "}"
///     face   = point point point texture alignment rotation scale-u scale-v flags...
class Parser {
public:
    Parser(std::string_view text, QStringList& warnings) : m_rest(text), m_warnings(warnings) {}

    QList<Entity> readEntities() {
        QList<Entity> entities;
        for (Token token = nextToken(); !token.isEnd(); token = nextToken()) {
            if (!token.is("{")) {
                refuse("expected { to begin an entity");
            }
            entities << readEntity();
        }

        if (entities.isEmpty()) {
            refuse("there is no entity");
        }
        return entities;
    }

private:
    [[noreturn]] void refuse(const char* cause) const {
        throw std::runtime_error("line " + std::to_string(m_line) + ": " + cause);
    }

    std::string_view take(std::size_t count) {
        const std::string_view taken = m_rest.substr(0, count);
        m_rest.remove_prefix(taken.size());
        return taken;
    }

    void skipSpaceAndComments() {
        while (!m_rest.empty()) {
            if (m_rest.starts_with("//") || m_rest.starts_with(';')) {
                take(m_rest.find_first_of("\r\n"));
                continue;
            }
            if (!isSpace(m_rest.front())) {
                return;
            }

            // A line ends in LF, CR LF or CR alone.
            if (m_rest.starts_with('\n') || (m_rest.starts_with('\r') && !m_rest.starts_with("\r\n"))) {
                ++m_line;
            }
            take(1);
        }
    }

    Token takeQuotedText() {
        const auto isQuote = [this](std::size_t at) { return at < m_rest.size() && m_rest[at] == '"'; };
        const auto nextQuoteOrLineEnd = [this](std::size_t after) { return m_rest.find_first_of("\"\n", after + 1); };

        // A path may end in a backslash, so one counts as an escape only where the line has another quote.
        std::size_t end = nextQuoteOrLineEnd(0);
        while (isQuote(end) && m_rest[end - 1] == '\\' && isQuote(nextQuoteOrLineEnd(end))) {
            end = nextQuoteOrLineEnd(end);
        }
        if (!isQuote(end)) {
            refuse("a quoted text does not end");
        }
        return {.text = take(end + 1).substr(1, end - 1), .quoted = true};
    }

    Token nextToken(Brackets brackets = Brackets::AreTokens) {
        skipSpaceAndComments();
        if (m_rest.starts_with('"')) {
            return takeQuotedText();
        }

        const auto isBracket = [brackets](char c) {
            return brackets == Brackets::AreTokens && std::string_view("{}()[]").find(c) != std::string_view::npos;
        };
        if (!m_rest.empty() && isBracket(m_rest.front())) {
            return {take(1)};
        }

        const auto endsWord = [&](char c) { return isSpace(c) || isBracket(c); };
        return {take(std::ranges::find_if(m_rest, endsWord) - m_rest.begin())};
    }

    bool isNext(char bracket) {
        skipSpaceAndComments();
        return m_rest.starts_with(bracket);
    }

    /// Takes nothing if the bracket is not there, so that a short face does not swallow its brush's end.
    void expect(char bracket, const char* cause) {
        if (!isNext(bracket)) {
            refuse(cause);
        }
        nextToken();
    }

    double readNumber() {
        if (isNext('}')) {
            refuse("expected a number");
        }

        // std::from_chars takes no plus sign.
        std::string_view text = nextToken().text;
        if (text.starts_with('+')) {
            text.remove_prefix(1);
        }

        double value = 0;
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
        const bool isInRange = std::abs(value) < maxMagnitude;
        if (error != std::errc() || end != text.data() + text.size() || !isInRange) {
            refuse("expected a number");
        }
        return value;
    }

    // Braces evaluate their items from left to right.
    Vec3 readVector() { return Vec3{readNumber(), readNumber(), readNumber()}; }

    /// The standard format gives two offsets. Valve 220 gives each of them in square brackets, after its axis.
    void readAlignment(Face& face) {
        if (!isNext('[')) {
            face.offset = glm::dvec2{readNumber(), readNumber()};
            return;
        }

        std::array<Vec3, 2>& axes = face.axes.emplace();
        for (int i = 0; i < 2; ++i) {
            expect('[', "expected [ to begin an axis");
            axes[i] = readVector();
            face.offset[i] = readNumber();
            expect(']', "expected ] to end an axis");
        }
    }

    Face readFace() {
        Face face;
        for (Vec3& point : face.points) {
            expect('(', "expected ( to begin a point");
            point = readVector();
            expect(')', "expected ) to end a point");
        }

        face.texture = decodeText(nextToken(Brackets::AreLetters).text);
        readAlignment(face);
        face.rotation = readNumber();
        face.scale = glm::dvec2{readNumber(), readNumber()};

        // Later games add flags, which are skipped.
        while (!isNext('(') && !isNext('}')) {
            readNumber();
        }

        if (face.normal() == Vec3(0)) {
            refuse("a face's three points lie on one line");
        }
        return face;
    }

    void skipRestOfBrush() {
        int depth = 1;
        while (depth > 0) {
            const Token token = nextToken(Brackets::AreLetters);
            if (token.isEnd()) {
                refuse("the file ends inside a brush");
            }
            if (token.is("{")) {
                ++depth;
            } else if (token.is("}")) {
                --depth;
            }
        }
    }

    void readBrushInto(Entity& owner) {
        Brush brush{m_line};
        try {
            while (!isNext('}')) {
                brush.faces << readFace();
            }
            if (brush.faces.size() > maxFaces) {
                refuse("it has more than 256 faces");
            }
            owner.brushes << brush;
            nextToken();
        } catch (const std::runtime_error& error) {
            m_warnings << QString("%1; the brush that begins on line %2 is skipped").arg(error.what()).arg(brush.line);
            skipRestOfBrush();
        }
    }

    Entity readEntity() {
        Entity entity;
        for (Token token = nextToken(); !token.is("}"); token = nextToken()) {
            if (token.isEnd()) {
                refuse("the file ends inside an entity");
            }
            if (token.is("{")) {
                readBrushInto(entity);
                continue;
            }

            const Token value = token.quoted ? nextToken() : Token();
            if (!value.quoted) {
                refuse("expected a key and a value, both in quotes");
            }
            entity.properties.push_back({decodeText(token.text), decodeText(value.text)});
        }
        return entity;
    }

    std::string_view m_rest;
    int m_line = 1;
    QStringList& m_warnings;
};

/// Converts a file in UTF-16 or UTF-32 to UTF-8, and drops a byte order mark. Any other file stays as it is.
QByteArray withoutWideEncoding(const QByteArray& bytes) {
    // A map begins with a comment or an entity, so its first character shows the encoding even without a mark.
    const bool beginsWithComment = bytes.startsWith('/') || bytes.indexOf('/') == 1;
    const std::optional<QStringConverter::Encoding> encoding =
        QStringConverter::encodingForData(bytes, beginsWithComment ? u'/' : u'{');
    if (!encoding) {
        return bytes;
    }
    return QString(QStringDecoder(*encoding)(bytes)).toUtf8();
}

} // namespace

QList<Entity> parseMap(const QByteArray& bytes, QStringList& warnings) {
    const QByteArray text = withoutWideEncoding(bytes);
    return Parser({text.constData(), static_cast<std::size_t>(text.size())}, warnings).readEntities();
}

} // namespace quake
