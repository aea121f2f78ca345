#include "editor/tools/rooms/outline_drags.h"

#include "editor/document/number_text.h"
#include "editor/operations/rooms/corridors.h"
#include "editor/tools/edit_drag.h"
#include "editor/tools/tool.h"
#include "editor/tools/typed_amount.h"
#include "editor/viewport/picking.h"
#include "engine/reflect/codec.h"

namespace diorama {

namespace {

QString nameOf(const OutlineOptions& options) {
    if (options.use == OutlineUse::Platform) {
        return QObject::tr("Platform");
    }
    if (options.use == OutlineUse::Wall) {
        return QObject::tr("Wall");
    }
    if (options.shape == OutlineShape::Corridor) {
        return QObject::tr("Corridor");
    }
    return options.shape == OutlineShape::Round ? QObject::tr("Round Room") : QObject::tr("Room");
}

QString sentenceOf(const Error& error) {
    const QString text = toQString(error.message);
    return text.front().toUpper() + text.mid(1);
}

/// What all of the Room tool's drags share: they turn some points into a drawing, and show it live.
class OutlineDrag : public EditDrag {
public:
    OutlineDrag(const ToolContext& context, const Pointer& start, const DrawingFloor& floor,
                const OutlineOptions& options)
        : EditDrag(context, start), m_floor(floor), m_options(options) {}

    bool key(const Key& key) override {
        if (key.code == Qt::Key_Space && key.pressed) {
            m_swapsStorey = !m_swapsStorey;
            move(pointer());
            return true;
        }
        return EditDrag::key(key);
    }

    void finish() override {
        if (!m_trouble.isEmpty()) {
            context().messages.refuse(m_trouble);
        }
        commit();
    }

    [[nodiscard]] Backdrop backdrop() const override { return Backdrop::NoHandles; }

protected:
    /// Shows what the points make, or nothing if they will not do. They are an outline, or the line of a corridor or of
    /// an open wall.
    void show(const std::vector<Vec2>& points, bool isLine, const QString& readout) {
        List signature{isLine, m_swapsStorey};
        std::ranges::transform(points, std::back_inserter(signature), [](const Vec2& point) { return toValue(point); });
        if (signature != m_shown) {
            m_shown = signature;
            replace({}, {}, {});

            // The drawing is placed among the rooms as they are without it.
            const Result<Drawing> drawing = drawingOf(points, isLine);
            const Result<Operation> trial = drawing ? addDrawing(context().document, *drawing) : failure(drawing);
            m_trouble = trial ? QString() : sentenceOf(trial.error());
            if (trial) {
                replace(signature, {},
                        [made = *drawing](const Document& document) { return addDrawing(document, made); });
            }
        }
        setReadout(joinedHints(m_placeInWords.isEmpty() ? QStringList{readout} : QStringList{readout, m_placeInWords}));
    }

    /// The object that shows the drawing so far, which the pointer must look through.
    [[nodiscard]] Id preview() const {
        return m_trouble.isEmpty() && !m_shown.empty() ? context().document.selection().active() : Id();
    }
    /// Why nothing is shown. It is empty if something is.
    [[nodiscard]] const QString& trouble() const { return m_trouble; }

    [[nodiscard]] std::optional<Vec2> pointUnderPointer() const {
        if (m_options.shape == OutlineShape::Corridor && m_options.use == OutlineUse::Room) {
            return m_floor.underRoom(context(), pointer().position, preview());
        }
        return m_floor.under(context(), pointer().position);
    }

    /// A corridor runs along the middle, and has no use for the corners of rooms.
    [[nodiscard]] Vec2 snappedPoint(const Vec2& point) const {
        if (m_options.shape == OutlineShape::Corridor) {
            return {onGrid(point.x), onGrid(point.y)};
        }
        return m_floor.snap(context(), pointer(), point, preview());
    }

    /// The end of a stretch from `from`. With Shift or a typed length, its direction goes by the angle step.
    [[nodiscard]] Vec2 stretchEnd(const Vec2& from, const Vec2& towards, const std::optional<double>& typed) const {
        const Vec2 offset = towards - from;
        if (typed && offset == Vec2(0)) {
            return from + Vec2(*typed, 0);
        }
        if ((!typed && !pointer().shift()) || offset == Vec2(0)) {
            return ontoDiagonal(from, snappedPoint(towards));
        }

        const double degrees = glm::degrees(std::atan2(offset.y, offset.x));
        const double angle = glm::radians(snaps() ? snapped(degrees, context().settings.angleStep) : degrees);
        const Vec2 end = from + Vec2(std::cos(angle), std::sin(angle)) * typed.value_or(onGrid(length(offset)));
        return {tidy(end.x), tidy(end.y)};
    }

    static QString stretchInWords(const Vec2& from, const Vec2& to) {
        const double degrees = glm::degrees(std::atan2(from.y - to.y, to.x - from.x));
        return QString("%1 m   %2°").arg(formatNumber(distance(from, to)), formatNumber(degrees + 0.0, 1));
    }

    void drawLine(Overlay& overlay, std::span<const Vec2> points, bool isClosed) const {
        const Rgba& color = m_trouble.isEmpty() || points.size() < 3 ? colors::lit : colors::cut;
        for (std::size_t i = 0; i < points.size(); ++i) {
            const Vec3 point = m_floor.toWorld(points[i]);
            if (isClosed || i + 1 < points.size()) {
                overlay.line(point, m_floor.toWorld(points[(i + 1) % points.size()]), color, 2);
            }
        }
    }

    [[nodiscard]] const DrawingFloor& floor() const { return m_floor; }
    [[nodiscard]] const OutlineOptions& options() const { return m_options; }

private:
    /// A corridor that misses 45 degrees by one step of the grid was meant to hit it, unless it is very short.
    [[nodiscard]] Vec2 ontoDiagonal(const Vec2& from, const Vec2& end) const {
        constexpr double minSteps = 6;
        const double step = context().settings.gridStep;
        const Vec2 size = abs(end - from);
        const double longer = std::max(size.x, size.y);
        const bool isNearly = std::abs(size.x - size.y) < 1.5 * step && longer >= minSteps * step;
        if (m_options.shape == OutlineShape::Corridor && snaps() && isNearly) {
            return from + sign(end - from) * longer;
        }
        return end;
    }

    Result<Drawing> drawingOf(const std::vector<Vec2>& points, bool isLine) {
        Drawing drawing{.outline = points,
                        .isClosed = !isLine,
                        .use = m_options.use,
                        .height = m_options.height,
                        .wall = m_options.wall,
                        .name = nameOf(m_options)};
        m_placeInWords.clear();

        if (isLine && m_options.use != OutlineUse::Wall) {
            CorridorLine line{points, m_options.width};
            DIORAMA_TRY(line.outline());
            if (m_options.use == OutlineUse::Room) {
                // A corridor that is higher than a room would stick out of its roof.
                drawing.isCorridor = true;
                drawing.height =
                    std::min(drawing.height, settleEnds(line, context().scene(), m_floor.frame(), m_options.wall));
            }

            Result<Outline> band = line.outline();
            DIORAMA_TRY(band);
            drawing.outline = std::move(*band);
            drawing.isClosed = true;
        }

        m_placeInWords = m_floor.place(drawing, context().scene(), m_swapsStorey);
        return drawing;
    }

    DrawingFloor m_floor;
    OutlineOptions m_options;
    bool m_swapsStorey = false;
    List m_shown;
    QString m_trouble;
    QString m_placeInWords;
};

class StretchDrag final : public OutlineDrag {
public:
    StretchDrag(const ToolContext& context, const Pointer& start, const DrawingFloor& drawingFloor,
                const OutlineOptions& chosen)
        : OutlineDrag(context, start, drawingFloor, chosen), m_from(snappedPoint(drawingFloor.start())), m_to(m_from) {}

    bool key(const Key& key) override {
        // An X, or a times sign, goes on from the width to the depth.
        if (key.pressed && options().shape == OutlineShape::Rectangle && (key.code == Qt::Key_X || key.text == "×")) {
            m_typesDepth = !m_typesDepth;
        } else if (!(m_typesDepth ? m_typedDepth : m_typed).key(key)) {
            return OutlineDrag::key(key);
        }
        move(pointer());
        return true;
    }

    void finish() override {
        if (!trouble().isEmpty() && (m_points.size() < 2 || signedAreaOf(m_points) == 0) &&
            options().shape != OutlineShape::Corridor) {
            context().messages.refuse(QObject::tr("The drag covered no area, so nothing was drawn."));
        } else {
            OutlineDrag::finish();
        }
    }

    void draw(Overlay& overlay) const override {
        drawLine(overlay, m_points, options().shape != OutlineShape::Corridor);
        EditDrag::draw(overlay);
    }

    [[nodiscard]] QString hint() const override {
        QString typing = QObject::tr("Type a length");
        if (options().shape == OutlineShape::Round) {
            typing = QObject::tr("Type a radius");
        } else if (options().shape != OutlineShape::Corridor) {
            typing = QObject::tr("Type a size, such as 8x6");
        }
        return joinedHints(
            {typing, QObject::tr("Space: on top or beside   ·   Ctrl: switch snapping   ·   Esc: cancel")});
    }

private:
    void update() override {
        m_to = pointUnderPointer().value_or(m_to);

        if (options().shape == OutlineShape::Corridor) {
            m_points = {m_from, stretchEnd(m_from, m_to, m_typed.value())};
            show(m_points, true, m_typed.before(stretchInWords(m_points[0], m_points[1])));
        } else if (options().shape == OutlineShape::Round) {
            const double radius = std::abs(m_typed.value().value_or(onGrid(distance(m_from, m_to))));
            m_points = roundOutline(m_from, radius, options().sides);
            show(m_points, false, m_typed.before(QObject::tr("Radius %1 m").arg(formatNumber(radius))));
        } else {
            stretchRectangle();
        }
    }

    void stretchRectangle() {
        Vec2 size = snappedPoint(m_to) - m_from;
        size.x = std::copysign(m_typed.value().value_or(size.x), m_to.x - m_from.x);
        size.y = std::copysign(m_typedDepth.value().value_or(size.y), m_to.y - m_from.y);

        const Vec2 low = min(m_from, m_from + size);
        const Vec2 high = max(m_from, m_from + size);
        m_points = {low, {high.x, low.y}, high, {low.x, high.y}};
        const QString readout = QString("%1 × %2 m").arg(formatNumber(high.x - low.x), formatNumber(high.y - low.y));
        show(m_points, false, m_typed.before(m_typedDepth.before(readout)));
    }

    Vec2 m_from;
    /// Where the pointer is, before snapping.
    Vec2 m_to;
    std::vector<Vec2> m_points;
    TypedAmount m_typed;
    TypedAmount m_typedDepth;
    bool m_typesDepth = false;
};

class CornersDrag final : public OutlineDrag {
public:
    CornersDrag(const ToolContext& context, const Pointer& start, const DrawingFloor& drawingFloor,
                const OutlineOptions& chosen)
        : OutlineDrag(context, start, drawingFloor, chosen), m_corners{snappedPoint(drawingFloor.start())},
          m_towards(drawingFloor.start()), m_next(m_corners.front()) {}

    bool key(const Key& key) override {
        if (m_typed.key(key)) {
            move(pointer());
            return true;
        }
        if (key.code == Qt::Key_Backspace && key.pressed && m_corners.size() > 1) {
            m_corners.pop_back();
            move(pointer());
            return true;
        }
        return OutlineDrag::key(key);
    }

    /// A click on the first corner closes the outline, and a second click on the last one ends it there.
    bool click(const Pointer& clicked) override {
        move(clicked);
        if (closes() || isAt(m_corners.back())) {
            return !canEnd();
        }
        addCorner();
        return true;
    }

    /// Enter places a corner at the typed length, or else ends with the corners that there are.
    bool confirm() override {
        if (m_typed.value() && !closes()) {
            addCorner();
            return true;
        }
        return !canEnd();
    }

    [[nodiscard]] bool allowsNavigation() const override { return true; }

    void draw(Overlay& overlay) const override {
        drawLine(overlay, pointsWithNext(), !isLine() && options().use != OutlineUse::Wall);
        for (const Vec2& corner : m_corners) {
            const Vec3 point = floor().toWorld(corner);
            overlay.line(point, point, colors::lit, &corner == m_corners.data() && closes() ? 14 : 8);
        }
        EditDrag::draw(overlay);
    }

    [[nodiscard]] QString hint() const override {
        return QObject::tr("Click: next corner   ·   Type a length, then Enter   ·   Shift: by angle steps   ·   "
                           "Backspace: one back   ·   Enter or double click: finish   ·   Esc: cancel");
    }

private:
    [[nodiscard]] bool isAt(const Vec2& corner) const {
        constexpr double grabPixels = 8;
        const double reach =
            grabPixels * context().pane.pixelScale * std::abs(context().view().pixelSizeAt(floor().toWorld(corner)));
        return distance(m_next, corner) < minThickness ||
               (!m_typed.value() && distance(m_towards, corner) < std::min(reach, 0.5));
    }

    [[nodiscard]] bool closes() const {
        return options().shape == OutlineShape::Corners && m_corners.size() >= 3 && isAt(m_corners.front());
    }

    /// A wall stays open unless it comes back to its start.
    [[nodiscard]] bool isLine() const {
        return options().shape == OutlineShape::Corridor || (options().use == OutlineUse::Wall && !closes());
    }

    [[nodiscard]] std::vector<Vec2> pointsWithNext() const {
        std::vector<Vec2> points = m_corners;
        if (!closes() && !isAt(m_corners.back())) {
            points.push_back(m_next);
        }
        return points;
    }

    void update() override {
        m_towards = pointUnderPointer().value_or(m_towards);
        m_next = stretchEnd(m_corners.back(), m_towards, m_typed.value());
        show(pointsWithNext(), isLine(), m_typed.before(stretchInWords(m_corners.back(), m_next)));
    }

    /// The outline may cross itself until it is closed, but the line that has been clicked may not.
    void addCorner() {
        constexpr double hairline = 4 * minThickness;
        const Result<Outline> line =
            outlineAround(pointsWithNext(), isLine() && options().use != OutlineUse::Wall ? options().width : hairline);
        if (!line) {
            context().messages.refuse(sentenceOf(line.error()));
            return;
        }

        m_corners = pointsWithNext();
        m_typed.clear();
        move(pointer());
    }

    /// Shows the corners without the one under the pointer. If they will not do, it says why, and the drawing goes on.
    bool canEnd() {
        show(m_corners, isLine(), {});
        if (!trouble().isEmpty()) {
            context().messages.refuse(trouble());
        }
        return trouble().isEmpty();
    }

    std::vector<Vec2> m_corners;
    /// Where the pointer is, and the corner that a click there would add.
    Vec2 m_towards;
    Vec2 m_next;
    TypedAmount m_typed;
};

} // namespace

std::unique_ptr<Drag> dragOutline(const ToolContext& context, const Pointer& start, const DrawingFloor& floor,
                                  const OutlineOptions& options) {
    return std::make_unique<StretchDrag>(context, start, floor, options);
}

std::unique_ptr<Drag> clickOutline(const ToolContext& context, const Pointer& start, const DrawingFloor& floor,
                                   const OutlineOptions& options) {
    return std::make_unique<CornersDrag>(context, start, floor, options);
}

} // namespace diorama
