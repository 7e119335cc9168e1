"""Joints of FreeCAD's Assembly workbench, each of which reads its places from a frame through expressions."""

import FreeCAD

from . import Object

_IS_FIRST_RELEASE = FreeCAD.Version()[:2] == ["1", "0"]


class _Unlinker:
    """FreeCAD 1.0.0 breaks off an undo that removes a link or a joint, and soon crashes, unless that is empty."""

    def slotDeletedObject(self, obj: Object) -> None:
        if obj.Document.Transacting and obj.TypeId == "App::Link":
            obj.LinkedObject = None
        elif obj.Document.Transacting and hasattr(obj, "JointType"):
            obj.Reference1 = obj.Reference2 = None


if _IS_FIRST_RELEASE:
    FreeCAD.addDocumentObserver(_Unlinker())


class Joints:
    def __init__(self, assembly: Object) -> None:
        import JointObject  # of the Assembly workbench

        self.module, self.assembly = JointObject, assembly
        groups = (each for each in assembly.Group if each.isDerivedFrom("Assembly::JointGroup"))
        self.group = next(groups, None) or assembly.newObject("Assembly::JointGroup", "Joints")

    def remove(self, frame: Object) -> None:
        """Removes the joints that read this frame. Those that the user has added stay."""
        for joint in [each for each in self.group.Group if each.ExpressionEngine and frame in each.OutList]:
            joint.Document.removeObject(joint.Name)

    def ground(self, part: Object) -> None:
        ground = self.group.newObject("App::FeaturePython", "Ground")
        self.module.GroundedJoint(ground, part)
        if ground.ViewObject:
            self.module.ViewProviderGroundedJoint(ground.ViewObject)
            ground.Visibility = False  # its padlock would be in the way of the mouse

    def _reference(self, part: Object) -> list[Object]:
        if _IS_FIRST_RELEASE:
            return [self.assembly, [f"{part.Name}."] * 2]
        return [part, ["", ""]]

    def add(self, kind: str, frame: Object, first: Object, second: Object, **from_frame: str) -> None:
        joint = self.group.newObject("App::FeaturePython", kind)
        self.module.Joint(joint, self.module.JointTypes.index(kind))
        if joint.ViewObject:
            self.module.ViewProviderJoint(joint.ViewObject)
            joint.Visibility = False
        joint.Detach1 = joint.Detach2 = True
        for name, source in from_frame.items():
            value = getattr(frame, source)
            setattr(joint, name, getattr(value, "Value", value))
            joint.setExpression(name, f"{frame.Name}.{source}")
        joint.Reference1, joint.Reference2 = self._reference(first), self._reference(second)
