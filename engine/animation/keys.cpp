#include "engine/animation/keys.h"

#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"

#include <numeric>

namespace diorama {

namespace {

/// Keys that are nearer than this, in seconds, are at one time.
constexpr double sameKeyTime = 1e-3;

/// How many numbers each key has.
std::size_t widthOf(const Controller& controller) {
    return controller.times.empty() ? 0 : controller.values.size() / controller.times.size();
}

/// A rotation's numbers are X, Y, Z and then W.
Quat unitQuaternionOf(const std::vector<double>& numbers) {
    return normalize(Quat(numbers[3], numbers[0], numbers[1], numbers[2]));
}

/// Interpolates a controller's keys, of which there must be at least one. Its functions number the keys in the order of
/// their times, which need not be the order in which they are stored.
class Curve {
public:
    Curve(const Controller& controller, bool isRotation)
        : m_keys(controller), m_width(widthOf(controller)), m_isRotation(isRotation), m_order(controller.times.size()) {
        std::iota(m_order.begin(), m_order.end(), 0);
        if (!std::ranges::is_sorted(controller.times)) {
            std::ranges::stable_sort(m_order, {}, [&](std::size_t i) { return controller.times[i]; });
        }
    }

    [[nodiscard]] std::vector<double> at(double time) const {
        const auto later = std::ranges::upper_bound(m_order, time, {}, [&](std::size_t i) { return m_keys.times[i]; });
        if (later == m_order.begin()) {
            return valueOf(0);
        }

        const auto key = static_cast<std::size_t>(later - m_order.begin()) - 1;
        if (later == m_order.end() || m_keys.interpolation == Interpolation::Step) {
            return valueOf(key);
        }

        const double share = (time - timeOf(key)) / (timeOf(key + 1) - timeOf(key));
        if (m_keys.interpolation == Interpolation::Linear) {
            return linearAfter(key, share);
        }
        return cubicAfter(key, share);
    }

private:
    enum class Slope : std::uint8_t { In, Out };

    /// Returns the value a share `s` of the way from one key to the next. Rotations take spherical interpolation.
    [[nodiscard]] std::vector<double> linearAfter(std::size_t key, double s) const {
        std::vector<double> value = valueOf(key);
        const std::vector<double> next = nearestTo(value, valueOf(key + 1));
        if (m_isRotation) {
            return numbersOf(toValue(slerp(unitQuaternionOf(value), unitQuaternionOf(next), s)));
        }

        for (std::size_t i = 0; i < m_width; ++i) {
            value[i] = glm::mix(value[i], next[i], s);
        }
        return value;
    }

    /// Does the same along a cubic Hermite spline.
    [[nodiscard]] std::vector<double> cubicAfter(std::size_t key, double s) const {
        // Stored slopes belong to the values as they are stored, so a quaternion that has them keeps its sign.
        std::vector<double> value = valueOf(key);
        const std::vector<double> next = hasSlopes() ? valueOf(key + 1) : nearestTo(value, valueOf(key + 1));
        const std::vector<double> out = slopeOf(key, value, Slope::Out);
        const std::vector<double> in = slopeOf(key + 1, next, Slope::In);

        const double duration = timeOf(key + 1) - timeOf(key);
        for (std::size_t i = 0; i < m_width; ++i) {
            const double eased = glm::mix(value[i], next[i], s * s * (3 - 2 * s));
            const double fromSlopes = duration * s * (1 - s) * ((1 - s) * out[i] - s * in[i]);
            value[i] = eased + fromSlopes;
        }
        return value;
    }

    [[nodiscard]] bool hasSlopes() const {
        return m_keys.interpolation == Interpolation::Cubic && m_keys.slopes.size() == 2 * m_keys.values.size();
    }

    [[nodiscard]] double timeOf(std::size_t key) const { return m_keys.times[m_order[key]]; }
    [[nodiscard]] std::vector<double> valueOf(std::size_t key) const { return rowOf(m_keys.values, m_order[key]); }

    /// Reads `numbers` as a table whose rows are as wide as one key.
    [[nodiscard]] std::vector<double> rowOf(const std::vector<double>& numbers, std::size_t index) const {
        const auto row = std::span(numbers).subspan(index * m_width, m_width);
        return {row.begin(), row.end()};
    }

    /// A quaternion and its negative are one rotation. The nearer of the two gives the shortest arc.
    [[nodiscard]] std::vector<double> nearestTo(const std::vector<double>& other, std::vector<double> value) const {
        if (m_isRotation && std::inner_product(value.begin(), value.end(), other.begin(), 0.0) < 0) {
            std::ranges::transform(value, value.begin(), std::negate());
        }
        return value;
    }

    /// Without slopes of its own, the curve runs through a key as the line between its neighbours does (Catmull and
    /// Rom), and has no slope at its ends.
    [[nodiscard]] std::vector<double> slopeOf(std::size_t key, const std::vector<double>& value, Slope side) const {
        if (hasSlopes()) {
            const std::size_t rowIn = 2 * m_order[key];
            return rowOf(m_keys.slopes, side == Slope::In ? rowIn : rowIn + 1);
        }

        std::vector<double> slope(m_width);
        if (key > 0 && key + 1 < m_order.size()) {
            const std::vector<double> before = nearestTo(value, valueOf(key - 1));
            const std::vector<double> after = nearestTo(value, valueOf(key + 1));
            for (std::size_t i = 0; i < m_width; ++i) {
                slope[i] = (after[i] - before[i]) / (timeOf(key + 1) - timeOf(key - 1));
            }
        }
        return slope;
    }

    const Controller& m_keys;
    std::size_t m_width;
    bool m_isRotation;
    std::vector<std::size_t> m_order;
};

/// Turns numbers into a value of the same kind as `like`, within the property's range.
Value valueFromNumbers(const Property& property, const Value& like, std::vector<double> numbers) {
    // A number that is a rounding error short of a whole one is not rounded down.
    constexpr double wholeNumberTolerance = 1e-9;
    for (double& number : numbers) {
        if (property.kind == Kind::Integer) {
            number = std::floor(number + wholeNumberTolerance);
        }
        number = std::clamp(number, property.min, property.max);
    }

    if (like.get<List>()) {
        return List(numbers.begin(), numbers.end());
    }
    if (like.get<Numbers>()) {
        Numbers vector{.size = numbers.size()};
        std::ranges::copy(numbers, vector.values.begin());
        return vector;
    }
    if (like.get<bool>()) {
        return numbers.front() >= 0.5;
    }
    return numbers.front();
}

/// Returns the property that a controller names, or null if there is none that it may animate.
const Property* animatedPropertyOf(const Object& owner, const Controller& controller) {
    // Controllers may not drive each other.
    if (pathHead(controller.property) == "controllers") {
        return nullptr;
    }

    const Property* property = propertyAt(owner.type(), controller.property);
    return property && isAnimatable(*property) ? property : nullptr;
}

} // namespace

double endOf(const Controller& controller) {
    if (controller.end) {
        return std::max(controller.start, *controller.end);
    }
    if (!controller.times.empty()) {
        return std::max(controller.start, std::ranges::max(controller.times));
    }
    if (controller.kind == ControllerKind::Clock) {
        return infinity;
    }
    return controller.start + 1;
}

double localTime(const Controller& controller, double time) {
    const double own = time * controller.speed + controller.phase;
    const double start = controller.start;
    const double length = endOf(controller) - start;

    // The very end of the range counts as inside it, so that it shows the last key and not the first again.
    const bool repeats = controller.repeat != Repeat::Clamp && length > 0 && length < infinity;
    const bool isInRange = own >= start && own <= start + length;
    if (!repeats || isInRange) {
        return std::clamp(own, start, start + length);
    }

    // A ping-pong runs backwards in the second half of its period.
    const double period = controller.repeat == Repeat::Wrap ? length : 2 * length;
    const double intoPeriod = own - start - period * std::floor((own - start) / period);
    if (intoPeriod > length) {
        return start + (period - intoPeriod);
    }
    return start + intoPeriod;
}

bool isActive(const Controller& controller, std::string_view clip) {
    if (!controller.enabled) {
        return false;
    }
    if (clip.empty()) {
        return !controller.standby;
    }
    return controller.clip.empty() || controller.clip == clip;
}

bool isAnimatable(const Property& property) {
    constexpr std::array numericKinds{Kind::Bool,   Kind::Integer, Kind::Number,
                                      Kind::Vector, Kind::Color,   Kind::Rotation};

    const Kind kind = property.element ? property.element->kind : property.kind;
    return property.choices.empty() && std::ranges::count(numericKinds, kind) > 0;
}

std::vector<double> numbersOf(const Value& value) {
    if (const auto* vector = value.get<Numbers>()) {
        return {vector->values.begin(), vector->values.begin() + static_cast<std::ptrdiff_t>(vector->size)};
    }
    if (const auto* flag = value.get<bool>()) {
        return {*flag ? 1.0 : 0.0};
    }
    if (const auto* number = value.get<double>()) {
        return {*number};
    }

    std::vector<double> numbers;
    std::ranges::transform(value.as<List>(), std::back_inserter(numbers), &Value::as<double>);
    return numbers;
}

Result<Value> valueAtTime(const Object& owner, const Controller& controller, double time) {
    const Property* property = animatedPropertyOf(owner, controller);
    const Value current = property ? valueAt(owner, controller.property) : Value();
    const std::size_t width = numbersOf(current).size();
    if (width == 0) {
        return fail("there is no \"{}\" to animate", controller.property);
    }

    if (controller.kind == ControllerKind::Clock) {
        return valueFromNumbers(*property, current, std::vector(width, time));
    }

    if (controller.times.empty() || controller.values.size() != width * controller.times.size()) {
        return fail("\"{}\" has {} values for {} keys, and needs {} for each", controller.property,
                    controller.values.size(), controller.times.size(), width);
    }
    const bool isRotation = property->kind == Kind::Rotation && width == 4;
    return valueFromNumbers(*property, current, Curve(controller, isRotation).at(time));
}

std::optional<std::size_t> keyAt(const Controller& controller, double time) {
    for (std::size_t key = 0; key < controller.times.size(); ++key) {
        if (std::abs(controller.times[key] - time) < sameKeyTime) {
            return key;
        }
    }
    return std::nullopt;
}

void setKey(Controller& controller, double time, std::span<const double> value) {
    if (const std::optional<std::size_t> old = keyAt(controller, time)) {
        removeKey(controller, *old);
    }

    // A file may hold too few or too many values for its keys.
    controller.values.resize(controller.times.size() * value.size());

    const auto later = std::ranges::find_if(controller.times, [&](double own) { return own > time; });
    const std::ptrdiff_t index = later - controller.times.begin();
    controller.values.insert(controller.values.begin() + index * std::ssize(value), value.begin(), value.end());
    controller.times.insert(later, time);
    controller.slopes.clear();
}

void removeKey(Controller& controller, std::size_t index) {
    const auto width = static_cast<std::ptrdiff_t>(widthOf(controller));
    const auto first = controller.values.begin() + static_cast<std::ptrdiff_t>(index) * width;

    controller.values.erase(first, first + width);
    controller.times.erase(controller.times.begin() + static_cast<std::ptrdiff_t>(index));
    controller.slopes.clear();
}

void moveKey(Controller& controller, std::size_t index, double time) {
    const std::size_t width = widthOf(controller);
    const auto stored = std::span(controller.values).subspan(index * width, width);
    const std::vector<double> value(stored.begin(), stored.end());

    removeKey(controller, index);
    setKey(controller, time, value);
}

} // namespace diorama
