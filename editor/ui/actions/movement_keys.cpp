#include "editor/ui/actions/movement_keys.h"

#include <QCoreApplication>
#include <QSettings>

#include <algorithm>
#include <array>

namespace diorama {

namespace {

struct MovementSpec {
    Movement movement;
    /// Saved keys go by it, so it is never changed.
    const char* id;
    const char* name;
    /// The default is where a US keyboard has this key.
    Qt::Key usKey;
};

constexpr std::array<MovementSpec, 6> movementSpecs{
    {{Movement::Forward, "forward", QT_TRANSLATE_NOOP("MovementKeys", "Move Forward"), Qt::Key_W},
     {Movement::Left, "left", QT_TRANSLATE_NOOP("MovementKeys", "Move Left"), Qt::Key_A},
     {Movement::Back, "back", QT_TRANSLATE_NOOP("MovementKeys", "Move Back"), Qt::Key_S},
     {Movement::Right, "right", QT_TRANSLATE_NOOP("MovementKeys", "Move Right"), Qt::Key_D},
     {Movement::Down, "down", QT_TRANSLATE_NOOP("MovementKeys", "Fly Down"), Qt::Key_Q},
     {Movement::Up, "up", QT_TRANSLATE_NOOP("MovementKeys", "Fly Up"), Qt::Key_E}}};

constexpr const char* movementGroup = "shortcuts/movement";

const MovementSpec& specOf(Movement movement) {
    return *std::ranges::find(movementSpecs, movement, &MovementSpec::movement);
}

} // namespace

MovementKeys::MovementKeys() {
    load();
}

void MovementKeys::load() {
    QSettings settings;
    settings.beginGroup(movementGroup);
    for (const MovementSpec& spec : movementSpecs) {
        bool isSaved = false;
        const auto saved = static_cast<KeyPosition>(settings.value(spec.id).toUInt(&isSaved));
        m_positions[spec.movement] = isSaved ? saved : usPositionOf(spec.usKey);
    }
}

std::vector<Movement> MovementKeys::all() {
    std::vector<Movement> movements(movementSpecs.size());
    std::ranges::transform(movementSpecs, movements.begin(), &MovementSpec::movement);
    return movements;
}

QString MovementKeys::nameOf(Movement movement) {
    return QCoreApplication::translate("MovementKeys", specOf(movement).name);
}

std::optional<Movement> MovementKeys::movementAt(KeyPosition place) const {
    for (const auto& [movement, bound] : m_positions) {
        if (bound == place && bound != KeyPosition::None) {
            return movement;
        }
    }
    return std::nullopt;
}

MovementLabels MovementKeys::labels() const {
    const auto join = [this](std::initializer_list<Movement> movements) {
        QStringList keys;
        for (const Movement movement : movements) {
            keys << labelOf(position(movement));
        }
        return keys.join(' ').simplified();
    };
    return {join({Movement::Forward, Movement::Left, Movement::Back, Movement::Right}),
            join({Movement::Down, Movement::Up})};
}

QStringList MovementKeys::conflictsOf(Movement movement) const {
    QStringList names;
    for (const auto& [other, bound] : m_positions) {
        if (other != movement && bound == position(movement) && bound != KeyPosition::None) {
            names << nameOf(other);
        }
    }
    return names;
}

void MovementKeys::bind(Movement movement, KeyPosition place) {
    m_positions[movement] = place;

    QSettings settings;
    settings.beginGroup(movementGroup);
    settings.setValue(specOf(movement).id, static_cast<std::uint32_t>(place));
}

void MovementKeys::reset() {
    QSettings().remove(movementGroup);
    load();
}

} // namespace diorama
