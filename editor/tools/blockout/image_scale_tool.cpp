#include "editor/operations/reference_edits.h"
#include "editor/tools/tool.h"
#include "editor/tools/typed_amount.h"
#include "editor/viewport/pane_overlay.h"
#include "editor/viewport/reference_images.h"

namespace diorama {

namespace {

/// Takes a second point on a reference image, and then the true distance from the first. The image changes only at the
/// end, since it would leap about with each digit.
class ImageScaleDrag final : public Drag {
public:
    ImageScaleDrag(const ToolContext& context, const Pointer& start, Id reference, const Vec3& first)
        : m_context(context), m_reference(reference), m_span{first, first}, m_position(start.position) {}

    void move(const Pointer& pointer) override {
        m_position = pointer.position;
        if (!m_hasBothPoints && isAlive()) {
            m_span[1] = pointOnReference(m_context.view(), *reference(), m_position).value_or(m_span[1]);
        }
    }

    bool click(const Pointer& pointer) override {
        if (m_hasBothPoints) {
            return confirm();
        }

        move(pointer);
        m_hasBothPoints = spanLength() > 0;
        return true;
    }

    bool confirm() override {
        if (m_hasBothPoints && m_distance.value().value_or(0) > 0) {
            return false;
        }
        m_context.messages.refuse(QObject::tr("Click two points, and then type a distance that is more than zero."));
        return true;
    }

    bool key(const Key& key) override { return m_distance.key(key); }

    void finish() override {
        const double wanted = m_distance.value().value_or(0);
        if (isAlive() && m_hasBothPoints && wanted > 0) {
            m_context.document.apply(scaleReferenceImage(*reference(), m_span[0], wanted / spanLength()));
        }
    }

    [[nodiscard]] bool isAlive() const override { return reference() != nullptr; }
    [[nodiscard]] bool allowsNavigation() const override { return true; }

    void draw(Overlay& overlay) const override {
        drawMeasurement(overlay, m_span, m_context.document.workPlane());
        if (m_hasBothPoints) {
            overlay.label({.position = m_position + Vec2(18) * overlay.pixelScale(),
                           .text = m_distance.before(QObject::tr("Type the true distance in metres")).toStdString(),
                           .color = colors::plain,
                           .anchor = {0, 0},
                           .boxed = true});
        }
    }

    [[nodiscard]] QString hint() const override {
        const QString next = m_hasBothPoints ? QObject::tr("Type the true distance, and press Enter")
                                             : QObject::tr("Click the other end of a known length");
        return joinedHints({next, QObject::tr("Esc: cancel")});
    }

private:
    [[nodiscard]] const ReferenceImage* reference() const {
        return m_context.scene().find<ReferenceImage>(m_reference);
    }
    [[nodiscard]] double spanLength() const { return distance(m_span[0], m_span[1]); }

    ToolContext m_context;
    Id m_reference;
    Segment m_span;
    Vec2 m_position;
    bool m_hasBothPoints = false;
    TypedAmount m_distance;
};

class ImageScaleTool final : public Tool {
public:
    ImageScaleTool()
        : Tool({"tool.imageScale", QObject::tr("Image Scale Tool"), {}, "image-scale", ToolGroup::Blockout, 90}) {}

    [[nodiscard]] QString hint(const ToolContext& /*context*/) const override {
        return QObject::tr("Left: click both ends of a known length on a reference image");
    }

    std::unique_ptr<Drag> drag(const ToolContext& context, const Pointer& /*start*/) override {
        context.messages.refuse(QObject::tr("Click one end of a known length, and then the other."));
        return nullptr;
    }

    std::unique_ptr<Drag> click(const ToolContext& context, const Click& click) override {
        const ReferenceImage* reference = referenceImageAt(context, click.position);
        if (!reference) {
            context.messages.refuse(
                QObject::tr("Click on a reference image. Add › Markers › Reference Image adds one."));
            return nullptr;
        }
        if (reference->isLocked()) {
            context.messages.refuse(QObject::tr("“%1” is locked.").arg(displayName(*reference)));
            return nullptr;
        }

        const Vec3 first = *pointOnReference(context.view(), *reference, click.position);
        return std::make_unique<ImageScaleDrag>(context, click, reference->id, first);
    }
};

[[maybe_unused]] const bool imageScaleToolRegistered = registerTool<ImageScaleTool>();

} // namespace

} // namespace diorama
