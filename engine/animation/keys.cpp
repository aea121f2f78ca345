#include "engine/animation/keys.h"

#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"

#include <numeric>

namespace diorama {

namespace {

std::size_t widthOf(const Controller& controller) {
    return controller.times.empty() ? 0 : controller.values.size() / controller.times.size();
}

/// The keys in the order of their times.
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
        const auto next = static_cast<std::size_t>(
            std::ranges::upper_bound(m_order, time, {}, [&](std::size_t i) { return m_keys.times[i]; }) -
            m_order.begin());
        if (next == 0 || next == m_order.size() || m_keys.interpolation == Interpolation::Step) {
            return valueOf(next == 0 ? 0 : next - 1);
        }
        const double span = timeOf(next) - timeOf(next - 1);
        const double s = (time - timeOf(next - 1)) / span;
        std::vector<double> a = valueOf(next - 1);
        const std::vector<double> b = hasSlopes() ? valueOf(next) : nearestTo(a, valueOf(next));
        if (m_keys.interpolation == Interpolation::Linear && m_isRotation) {
            return numbersOf(
                toValue(slerp(normalize(Quat(a[3], a[0], a[1], a[2])), normalize(Quat(b[3], b[0], b[1], b[2])), s)));
        }
        const bool linear = m_keys.interpolation == Interpolation::Linear;
        const std::vector<double> out = linear ? a : slopeOf(next - 1, a, 1);
        const std::vector<double> in = linear ? a : slopeOf(next, b, 0);
        for (std::size_t i = 0; i < m_width; ++i) {
            a[i] = linear ? glm::mix(a[i], b[i], s)
                          : glm::mix(a[i], b[i], s * s * (3 - 2 * s)) +
                                span * s * (1 - s) * ((1 - s) * out[i] - s * in[i]);
        }
        return a;
    }

private:
    [[nodiscard]] bool hasSlopes() const {
        return m_keys.interpolation == Interpolation::Cubic && m_keys.slopes.size() == 2 * m_keys.values.size();
    }
    [[nodiscard]] double timeOf(std::size_t key) const { return m_keys.times[m_order[key]]; }
    [[nodiscard]] std::vector<double> run(const std::vector<double>& numbers, std::size_t index) const {
        const auto own = std::span(numbers).subspan(index * m_width, m_width);
        return {own.begin(), own.end()};
    }
    [[nodiscard]] std::vector<double> valueOf(std::size_t key) const { return run(m_keys.values, m_order[key]); }

    /// A quaternion and its negative are one rotation. The nearer of the two gives the shortest arc.
    [[nodiscard]] std::vector<double> nearestTo(const std::vector<double>& other, std::vector<double> value) const {
        if (m_isRotation && std::inner_product(value.begin(), value.end(), other.begin(), 0.0) < 0) {
            std::ranges::transform(value, value.begin(), std::negate());
        }
        return value;
    }

    /// Without slopes of its own, the curve runs through a key as the line between its neighbours does, and eases at
    /// its ends.
    [[nodiscard]] std::vector<double> slopeOf(std::size_t key, const std::vector<double>& value,
                                              std::size_t side) const {
        if (hasSlopes()) {
            return run(m_keys.slopes, 2 * m_order[key] + side);
        }
        std::vector<double> slope(m_width);
        if (key > 0 && key + 1 < m_order.size()) {
            std::ranges::transform(
                nearestTo(value, valueOf(key + 1)), nearestTo(value, valueOf(key - 1)), slope.begin(),
                [&](double after, double before) { return (after - before) / (timeOf(key + 1) - timeOf(key - 1)); });
        }
        return slope;
    }

    const Controller& m_keys;
    std::size_t m_width;
    bool m_isRotation;
    std::vector<std::size_t> m_order;
};

/// A value of the same shape as `like`.
Value shaped(const Property& property, const Value& like, std::vector<double> numbers) {
    for (double& number : numbers) {
        number =
            std::clamp(property.kind == Kind::Integer ? std::floor(number + 1e-9) : number, property.min, property.max);
    }
    if (like.get<List>()) {
        return List(numbers.begin(), numbers.end());
    }
    if (like.get<Numbers>()) {
        Numbers vector{.size = numbers.size()};
        std::ranges::copy(numbers, vector.values.begin());
        return vector;
    }
    return like.get<bool>() ? Value(numbers.front() >= 0.5) : Value(numbers.front());
}

} // namespace

double endOf(const Controller& controller) {
    const double otherwise = controller.kind == ControllerKind::Clock ? infinity : controller.start + 1;
    return std::max(controller.start,
                    controller.end.value_or(controller.times.empty() ? otherwise : std::ranges::max(controller.times)));
}

double localTime(const Controller& controller, double time) {
    const double own = time * controller.speed + controller.phase;
    const double length = endOf(controller) - controller.start;
    if (controller.repeat == Repeat::Clamp || !(length > 0 && length < infinity) ||
        (own >= controller.start && own <= controller.start + length)) {
        return std::clamp(own, controller.start, controller.start + length);
    }
    const double period = controller.repeat == Repeat::Wrap ? length : 2 * length;
    const double into = own - controller.start - period * std::floor((own - controller.start) / period);
    return controller.start + (into > length ? period - into : into);
}

bool isActive(const Controller& controller, std::string_view clip) {
    return controller.enabled &&
           (clip.empty() ? !controller.standby : controller.clip.empty() || controller.clip == clip);
}

bool isAnimatable(const Property& property) {
    constexpr std::array kinds{Kind::Bool, Kind::Integer, Kind::Number, Kind::Vector, Kind::Color, Kind::Rotation};
    return property.choices.empty() &&
           std::ranges::count(kinds, property.element ? property.element->kind : property.kind) > 0;
}

std::vector<double> numbersOf(const Value& value) {
    if (const auto* vector = value.get<Numbers>()) {
        return {vector->values.begin(), vector->values.begin() + static_cast<std::ptrdiff_t>(vector->size)};
    }
    if (value.get<bool>() || value.get<double>()) {
        return {value.as<bool>() ? 1 : value.as<double>()};
    }
    std::vector<double> numbers;
    std::ranges::transform(value.as<List>(), std::back_inserter(numbers), &Value::as<double>);
    return numbers;
}

Result<Value> valueAtTime(const Object& owner, const Controller& controller, double time) {
    const Property* property =
        pathHead(controller.property) == "controllers" ? nullptr : propertyAt(owner.type(), controller.property);
    const Value like = property && isAnimatable(*property) ? valueAt(owner, controller.property) : Value();
    const std::size_t width = numbersOf(like).size();
    if (width == 0) {
        return fail("there is no \"{}\" to animate", controller.property);
    }
    if (controller.kind == ControllerKind::Clock) {
        return shaped(*property, like, std::vector(width, time));
    }
    if (controller.times.empty() || controller.values.size() != width * controller.times.size()) {
        return fail("\"{}\" has {} values for {} keys, and needs {} for each", controller.property,
                    controller.values.size(), controller.times.size(), width);
    }
    return shaped(*property, like, Curve(controller, property->kind == Kind::Rotation && width == 4).at(time));
}

std::optional<std::size_t> keyAt(const Controller& controller, double time) {
    const auto found = std::ranges::find_if(controller.times, [&](double own) { return std::abs(own - time) < 1e-3; });
    return found == controller.times.end() ? std::nullopt : std::optional(found - controller.times.begin());
}

void setKey(Controller& controller, double time, std::span<const double> value) {
    if (const std::optional<std::size_t> old = keyAt(controller, time)) {
        removeKey(controller, *old);
    }
    const auto place =
        std::ranges::find_if(controller.times, [&](double own) { return own > time; }) - controller.times.begin();
    controller.values.resize(controller.times.size() * value.size());
    controller.values.insert(controller.values.begin() + place * std::ssize(value), value.begin(), value.end());
    controller.times.insert(controller.times.begin() + place, time);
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
    const auto own = std::span(controller.values).subspan(index * widthOf(controller), widthOf(controller));
    const std::vector<double> value(own.begin(), own.end());
    removeKey(controller, index);
    setKey(controller, time, value);
}

} // namespace diorama
